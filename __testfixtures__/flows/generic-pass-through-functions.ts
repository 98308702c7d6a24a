// a => Reader
// b => Writer & Monitor
import { Store } from './store';

const same = <T,>(x: T) => x;
function tap<T extends { stats(): number }>(x: T, f: (x: T) => void) {
  f(x);
}
function f(a: Store, b: Store) {
  same(a).list();
  tap(b, (s) => s.remove(''));
}
