// a => Writer
// b => Reader & Writer
// c => Writer
// d => Reader
// e => Reader & Monitor
// g => Reader
import { Store } from './store';

const add = (a: Store[], b: Store) => [b.list(), a.push(b)];
function f(c: Store[], open: () => Store) {
  add(c, open());
  c[0].remove('k');
}

// A list that is only read, or is copied first, may be narrower than the one that it was given.
const first = (d: Store[]) => d[0].list();
function h(e: Store[], open: () => Store) {
  const g: Store[] = e.slice();
  g.push(open());
  return [first(g), e[0].stats()];
}
