// a => type-test
import { Store } from './store';

class Disk {
  sync() {}
}
function f(a: Store) {
  if (a instanceof Disk) a.sync();
}
