// a => Reader
// b => Reader
// c => Reader
import { Store } from './store';

function f(a: Store, b: Store | undefined, c: Store) {
  (Math.random() ? a : (b ?? c)).list();
}
