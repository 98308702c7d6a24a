// a => Reader & Monitor
// b => Monitor
import { Store } from './store';

function f(a: Store, b: Store) {
  a.list();
  b.stats();
  return a === b;
}
