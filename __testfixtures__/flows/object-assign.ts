// six => Monitor, Reader & Monitor
import { Store } from './store';

class R {
  six!: Store;
  constructor(o: { six: Store }) {
    o.six.list();
    Object.assign(this, o);
    this.six.stats();
  }
}
