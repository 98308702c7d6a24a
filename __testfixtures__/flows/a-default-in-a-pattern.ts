// a => Monitor
// b => Monitor
import { Store } from './store';

function f(a: Store, o: { b?: Store }) {
  const { b = a } = o;
  b.stats();
}
