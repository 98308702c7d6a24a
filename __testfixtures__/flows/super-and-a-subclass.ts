// a => Reader
// b => Reader & Monitor
import { Store } from './store';

class B {
  constructor(protected a: Store) {}
}
class C extends B {
  constructor(b: Store) {
    super(b);
    b.stats();
  }
  run() {
    this.a.list();
  }
}
