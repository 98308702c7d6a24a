// a => Reader & Monitor
// b => Monitor
import { Store } from './store';

class B {
  use(a: Store) {
    a.list();
  }
}
class C extends B {
  use(b: Store) {
    b.stats();
  }
}
