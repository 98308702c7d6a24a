// a => Reader
// b => Reader
import { Store } from './store';

function g(a: Store) {
  return { a };
}
function f(b: Store) {
  g(b).a.list();
}
