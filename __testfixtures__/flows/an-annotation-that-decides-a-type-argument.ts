// a => Reader & Monitor
import { Store } from './store';

declare function find<T extends { stats(): number }>(): T;
function f() {
  const a: Store = find();
  a.list();
}
