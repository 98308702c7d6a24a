// a => escapes-as-any
// b => escapes-as-any
import { Store } from './store';

declare const bag: any;
function f(a: Store) {
  a.list();
  bag.x = a;
}
function g(b: Store) {
  b.list();
  return f.apply(null, arguments as any);
}
