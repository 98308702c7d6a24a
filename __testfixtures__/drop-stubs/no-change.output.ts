import { Refusal } from './refusal';
import { Store } from './store';

export class Snapshot implements Store {
  get(id: string) {
    return id;
  }

  list() {
    return ['a'];
  }

  /** Never. */
  put(): void {
    throw new Refusal();
  }

  remove() {} // nothing to do

  watch(listener: () => void) {
    listener();
  }

  stats() {
    return 0;
  }
}

export const wipe = (store: Store) => store.remove("k");
wipe(new Snapshot());
