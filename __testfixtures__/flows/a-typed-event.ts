// a => type-query
// s => type-query
import { Store } from './store';

interface E {
  x(s: Store): void;
}
declare function emit<K extends keyof E>(k: K, ...args: Parameters<E[K]>): void;
function f(a: Store) {
  a.list();
  emit('x', a);
}
