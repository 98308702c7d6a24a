// a => fixed-signature
// this => fixed-signature
import { Store } from './store';

declare function g(a: Store): void;
function f(this: Store) {
  this.list();
}
