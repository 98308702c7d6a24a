// a => Reader & Monitor
// b => Reader & Monitor
import { Store } from './store';

function f(a: Store, b: Store) {
  let x = a;
  x.list();
  a.stats();
  x = b;
}
