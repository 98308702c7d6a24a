// a => Writer
// b => Reader & Writer
// c => Writer & Monitor
import { Store } from './store';

declare class Feed<T> {
  publish(item: T): void;
  listen(listener: (item: T) => void): void;
}
function f(a: Feed<Store>, b: Store, c: Store) {
  a.listen((store) => store.remove('k'));
  [b.list(), c.stats()];
  [b].forEach(a.publish.bind(a));
  for (const each of [a]) each.publish(c);
}
