import { Store } from './store';

export class Snapshot implements Store {
  get(id: string) {
    return id;
  }

  list() {
    return ['a'];
  }

  watch(listener: () => void) {
    listener();
  }

  stats() {
    return 0;
  }
}
