// a => Reader & Monitor
// b => Reader & Monitor
import { Store } from './store';

function f(a: Store) {
  a.list();
  g(a);
}
function g(b: Store) {
  b.stats();
  f(b);
}
