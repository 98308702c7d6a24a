// a => Reader
// b => Reader & Monitor
import { Store } from './store';

function f(a: Store, b: Store) {
  a.list();
  b.stats();
  return new Set([a]).has(b);
}
