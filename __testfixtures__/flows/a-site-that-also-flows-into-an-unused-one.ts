// a => unused
// b => flows-into-unused
// c => flows-into-unused
// d => unused
import { Store } from './store';

class Idle {
  constructor(private a: Store) {}
}
const read = (b: Store) => [b.list(), new Idle(b)];
const write = (c: Store) => [c.remove('k'), new Idle(c)];
const pass = (d: Store) => new Idle(d);
