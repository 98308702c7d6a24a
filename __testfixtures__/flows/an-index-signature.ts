// a => Reader
// b => Reader
import { Store } from './store';

function f(a: { [key: string]: Store }, b: Store) {
  a.x = b;
  a['y'].list();
}
