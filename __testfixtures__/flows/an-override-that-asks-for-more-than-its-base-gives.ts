// a => Reader & Monitor
import { Store } from './store';

interface Hook {
  fire(x: { stats(): number }): void;
}
class H implements Hook {
  fire(a: Store) {
    a.list();
  }
}
