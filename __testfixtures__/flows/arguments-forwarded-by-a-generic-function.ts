// a => Monitor
// b => Monitor
import { Store } from './store';

declare function retry<A extends unknown[]>(f: (...x: A) => void, ...x: A): void;
function g(n: number, b: Store) {
  b.stats();
}
function f(a: Store) {
  retry(g, 1, a);
}
