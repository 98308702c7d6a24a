// opened => type-query
import { Store } from './store';

interface Events {
  opened: Store;
}
declare class Bus<E> {
  on<K extends keyof E>(k: K, f: (e: E[K]) => void): void;
}
new Bus<Events>().on('opened', (s) => s.stats());
