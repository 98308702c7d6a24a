// a => Monitor
import { Store } from './store';

function f(a: Store) {
  return {
    a,
    count() {
      return this.a.stats();
    },
  };
}
