// a => Reader
// b => Monitor
import { Store } from './store';

function f(a: Store, b: Store) {
  let x;
  x = a;
  x.list();
  const xs = [];
  xs.push(b);
  xs[0].stats();
}
