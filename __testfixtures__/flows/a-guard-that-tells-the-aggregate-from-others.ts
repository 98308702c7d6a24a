// a => type-test
import { Store } from './store';

declare const isStore: (x: unknown) => x is Store;
function f(a: Store | number[]) {
  return isStore(a) ? a.list() : a.length;
}
