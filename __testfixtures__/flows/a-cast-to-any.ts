// a => cast
// b => cast
import { Store } from './store';

function g(b: Store) {
  (b as any).x();
}
function f(a: Store) {
  a.list();
  g(a);
}
