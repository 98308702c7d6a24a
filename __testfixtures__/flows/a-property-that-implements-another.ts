// four => Monitor, Reader & Monitor
import { Store } from './store';

interface Host {
  four: Store;
}
class H implements Host {
  constructor(public four: Store) {
    four.list();
  }
}
const f = (h: Host) => h.four.stats();
