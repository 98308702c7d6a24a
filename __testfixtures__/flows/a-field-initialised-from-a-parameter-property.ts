// a => Monitor
import { Store } from './store';

class R {
  constructor(private a: Store) {}
  private get b() {
    return this.a;
  }
  run() {
    this.b.stats();
  }
}
