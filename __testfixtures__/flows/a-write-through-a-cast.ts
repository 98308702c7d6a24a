// a => Reader
// b => Reader & Writer
// c => Reader & Writer
// d => Reader & Monitor
// e => Monitor
// g => Writer & Monitor
import { Store } from './store';

class Entry {
  readonly a!: Store;
  private readonly e: readonly Store[] = [];
  run = () => [this.a.list(), this.e[0].stats()];
  keep = (g: Store) => [g.remove('k'), (this.e as unknown[]).push(g)];
}
function adopt(entry: Entry, b: Store, c: Store, d: Store) {
  [b.remove('k'), c.remove('k'), d.stats()];
  (entry as { a: unknown }).a = b;
  Object.defineProperty(entry, 'a', { value: c });
  (entry as { a: Store }).a = d;
}
