// a => Reader & Writer
// b => Reader & Writer
// c => Reader & Writer
// d => Reader & Writer
import { Store } from './store';

interface Chore {
  perform(a: Store): void;
}
interface Errand {
  perform(b: Store): void;
}
const errand: Errand = { perform: (store) => [store.list(), store.remove('k')] };
const chore: Chore = errand;
const f = (c: Store) => [c.list(), chore.perform(c)];
const g = (d: Store) => errand.perform(d);
