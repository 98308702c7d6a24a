// a => Reader
// b => Reader
// c => Monitor
import { Store } from './store';

function f(a: Map<string, Store>, b: Store, c: Record<string, Store>) {
  a.set('k', b);
  for (const [, s] of a) s.list();
  Object.values(c).map((s) => s.stats());
}
