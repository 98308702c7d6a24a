// a => fresh-literal
// b => fresh-literal
import { Store } from './store';

function f(a: Store, o: { b: Store }) {
  a.list();
  o.b.list();
}
f(
  { get: () => '', list: () => [], put() {}, remove() {}, watch() {}, stats: () => 0 },
  { b: { get: () => '', list: () => [], put() {}, remove() {}, watch() {}, stats: () => 0 } },
);
