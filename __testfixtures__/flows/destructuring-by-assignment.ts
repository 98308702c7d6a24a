// a => Reader
// b => Reader
import { Store } from './store';

class R {
  b!: Store;
  set(deps: { a: Store }) {
    ({ a: this.b } = deps);
    this.b.list();
  }
}
