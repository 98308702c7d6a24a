// one => Reader & Monitor, Monitor
import { Store } from './store';

interface Big {
  one: Store;
  n: number;
}
interface Small {
  one: Store;
}
function g(s: Small) {
  s.one.stats();
}
function f(big: Big) {
  big.one.list();
  g(big);
}
