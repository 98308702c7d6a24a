// a => Monitor
import { Store } from './store';

class R {
  private b;
  constructor(a: Store) {
    this.b = a;
  }
  run() {
    this.b.stats();
  }
}
