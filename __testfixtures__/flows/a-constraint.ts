// a => passed-as-aggregate
import { Store } from './store';

function g<T extends Store>(x: T) {}
function f(a: Store) {
  a.list();
  g(a);
}
