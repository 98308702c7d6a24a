// a => Reader
// b => Reader
// c => Reader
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
