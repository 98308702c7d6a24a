// a => Reader & Monitor
// b => passed-as-aggregate
import { Store } from './store';

interface Gauge<T extends { stats(): number }> {
  readonly subject: T;
}
interface Whole<T extends Store> {
  readonly subject: T;
}
const f = (a: Gauge<Store>, b: Whole<Store>) => [a.subject.list(), b.subject.list()];
