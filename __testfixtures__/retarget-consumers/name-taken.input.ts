import { Store } from './store';

export class Reader {
  constructor(store: Store) {
    store.list();
  }
}
