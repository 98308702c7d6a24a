// a => Reader & Monitor
import { Store } from './store';

declare function start<T>(options: { item: T; onItem(item: T): void }): void;
function f(a: Store) {
  a.list();
  start({ item: a, onItem: (item) => item.stats() });
}
