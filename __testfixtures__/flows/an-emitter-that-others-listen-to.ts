// a => shared-wrapper
// b => shared-wrapper
// c => Writer
// d => Reader & Writer
import { Store } from './store';

declare class Emitter<T> {
  on(observer: { next(item: T): void }): void;
  emit(item: T): void;
}
declare function everyones(): Emitter<Store>;
function f(b: Store) {
  const a: Emitter<Store> = everyones();
  b.list();
  a.emit(b);
}
function g(d: Store) {
  const c: Emitter<Store> = new Emitter();
  c.on({ next: (store) => store.remove('k') });
  d.list();
  c.emit(d);
}
