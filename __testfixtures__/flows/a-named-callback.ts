// a => Monitor
// b => Monitor
import { Store } from './store';

function g(b: Store) {
  b.stats();
}
function f(a: readonly Store[]) {
  a.forEach(g);
}
