// a => Reader
// b => Reader
// c => Reader
import { Store } from './store';

function g(c: Store) {
  c.list();
}
function f(a: Store, b: Store) {
  g.call(null, a);
  g.bind(null, b);
}
