// a => Reader
import { Store } from './store';

class Box<T> {
  constructor(public value: T) {}
}
function f(a: Store) {
  new Box(a).value.list();
}
