// a => Monitor
// b => Reader
import { Store } from './store';

import { count, log } from 'vendor';
function f(a: Store, b: Store) {
  count(a);
  b.list();
  log(b);
}
