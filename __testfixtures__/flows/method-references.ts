// a => Reader
// b => Monitor
import { Store } from './store';

function f(a: Store, b: Store) {
  ['k'].map(a.get, a);
  b.stats.call(b);
}
