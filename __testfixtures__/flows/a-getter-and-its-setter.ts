// #a => Reader
// b => Reader
import { Store } from './store';

class R {
  #a!: Store;
  get s() {
    return this.#a;
  }
  set s(b: Store) {
    this.#a = b;
  }
}
new R().s.list();
