// a => Reader & Monitor
// b => Reader
import { Store } from './store';

interface Job {
  work(a: Store): void;
}
class J implements Split {
  work(b: Store) {
    b.list();
  }
}
const j: Job = { work: (s) => s.stats() };
