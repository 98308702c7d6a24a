import { Reader as ReaderRole } from './store';

export class Reader {
  constructor(store: ReaderRole) {
    store.list();
  }
}
