// a => Writer
// b => Reader & Writer
import { Store } from './store';

interface Extension {
  activate(host: unknown): void;
}
class Cleaner implements Extension {
  activate(a: Store) {
    a.remove('k');
  }
}
const start = (extension: Extension, b: Store) => [b.list(), extension.activate(b)];
