// a => Reader
// b => Reader
import { Store } from './store';

function f(a: Store | undefined, b: Store) {
  if (!a || a === b) return;
  a.list();
  b.list();
}
