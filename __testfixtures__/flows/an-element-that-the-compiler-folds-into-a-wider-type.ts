// a => Reader & Monitor
import { Store } from './store';

function f(a: Store, other: { stats(): number }) {
  a.list();
  [other, a].forEach((x) => x.stats());
}
