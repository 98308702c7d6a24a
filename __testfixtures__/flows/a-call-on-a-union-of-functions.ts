// a => Reader & Monitor
// b => Reader
// c => Reader
import { Store } from './store';

interface A {
  go(b: Store): void;
}
interface B {
  go(s: { stats(): number }): void;
}
class I implements A {
  go(c: Store) {
    c.list();
  }
}
function f(a: Store, x: A | B) {
  x.go(a);
}
