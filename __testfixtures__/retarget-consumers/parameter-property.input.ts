import { Store } from './store';

export class Report {
  constructor(private readonly store: Store) {}

  run() {
    return this.store.list();
  }
}
