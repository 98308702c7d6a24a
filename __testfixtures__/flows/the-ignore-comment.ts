// a => ignored
// b => ignored
// c => Reader
import { Store } from './store';

function f(
  // rolesplit-ignore
  a: Store,
  b: Store, // rolesplit-ignore: for now
  c: Store,
) {
  a.list();
  b.list();
  c.list();
}
