// a => escapes-as-any
import { Store } from './store';

function g(x: any) {
  x.put();
}
function f(a: Store) {
  a.list();
  g(a);
}
