// a => Reader
// b => Reader
import { Store } from './store';

function f(a: Store[], b: Store) {
  a.push(b);
  a.filter(Boolean).forEach((s) => s.list());
}
