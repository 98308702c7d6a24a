import { Refusal } from './refusal';

export class Snapshot {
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
