// a => Reader
// b => passed-as-aggregate
// c => passed-as-aggregate
import { Store } from './store';

interface Sink<T> {
  drain(item: T): void;
}
abstract class Base<T> implements Sink<T> {
  drain(item: T) {
    this.hook(item);
  }
  protected abstract hook(item: T): void;
}
class Lister extends Base<Store> {
  protected hook(a: Store) {
    a.list();
  }
}
const f = (b: Sink<Store>, c: Store) => [c.stats(), b.drain(c)];
