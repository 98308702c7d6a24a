// a => Reader
// b => Monitor
// c => Reader
// d => Monitor
import { Store } from './store';

function g(o: { c: Store; d: Store }) {
  o.c.list();
  o.d.stats();
}
function f(a: Store, b: Store) {
  const o = { c: a, d: b };
  g(o);
}
