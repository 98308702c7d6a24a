// a => Reader
// #b => Reader
import { Store } from './store';

class R {
  #b: Store;
  constructor(a: Store) {
    this.#b = a;
  }
  run() {
    this.#b.list();
  }
}
