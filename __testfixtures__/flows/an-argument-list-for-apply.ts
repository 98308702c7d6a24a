// a => Reader
// b => Monitor
// c => Reader
// d => Monitor
import { Store } from './store';

function f(a: Store, b: Store) {
  a.list();
  b.stats();
}
const g = (c: Store, d: Store) => f.apply(null, [c, d]);
