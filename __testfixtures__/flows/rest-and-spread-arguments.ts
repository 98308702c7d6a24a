// a => Reader
// b => Reader
// c => Reader
import { Store } from './store';

function g(...c: Store[]) {
  c[0].list();
}
function f(a: Store, b: Store[]) {
  g(a, ...b);
}
