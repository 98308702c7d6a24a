import { Reader } from './store';

export class Report {
  constructor(private readonly store: Reader) {}

  run() {
    return this.store.list();
  }
}
