// a => Reader
// b => Monitor
import { Store } from './store';

function f(a: Store & { id: string }, b: Readonly<Store>) {
  a.get(a.id);
  b.stats();
}
