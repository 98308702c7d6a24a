// three => Monitor, Reader & Monitor
import { Store } from './store';

function g(o: { three: Store; n: number }) {
  o.three.stats();
}
function f(o: { three: Store }) {
  o.three.list();
  g({ ...o, n: 1 });
}
