// a => Writer
import { Store } from './store';

declare function spy<T, K extends keyof T>(o: T, k: K): void;
function f(a: Store) {
  spy(a, 'put');
}
