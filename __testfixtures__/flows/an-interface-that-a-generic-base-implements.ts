// a => Reader
// b => passed-as-aggregate
// c => passed-as-aggregate
import { Store } from './store';

abstract class Pump<T> {
  pump(item: T) {
    this.hook(item);
  }
  protected abstract hook(item: T): void;
}
class Lister extends Pump<Store> {
  protected hook(a: Store) {
    a.list();
  }
}
const sink: { pump(b: Store): void } = new Lister();
const f = (c: Store) => [c.stats(), sink.pump(c)];
