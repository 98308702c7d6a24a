// a => Monitor
import { Store } from './store';

function f(a: Store) {
  (a as { stats(): number }).stats();
}
