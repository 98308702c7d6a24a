// a => Reader
// b => Reader
// c => Reader
import { spy } from 'vendor';
import { Store } from './store';

interface Task {
  go(a: Store): void;
}
class A implements Task {
  go(b: Store) {
    b.list();
  }
}
class B implements Task {
  go(c: Store) {}
}
const double: Task = { go: spy() };
