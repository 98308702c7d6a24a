import { Refusal } from './refusal';
import { Monitor, Reader } from './store';

export class Snapshot implements Reader, Monitor {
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
