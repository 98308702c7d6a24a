// a => Reader
// b => Reader & Monitor
// c => Reader
import { Store } from './store';

const retry =
  <A extends unknown[]>(run: (...args: A) => void) =>
  (times: number, ...args: A) =>
    run(...args);
const now = <A extends unknown[]>(run: (...args: A) => void, ...args: A) => run(...args);
function g(n: number, c: Store) {
  c.list();
}
function f(a: Store, b: Store) {
  retry(g)(3, 1, a);
  now(g, 1, b);
  b.stats();
}
