// a => fixed-signature
// b => fixed-signature
// c => stored-as-aggregate
import { Untyped } from 'vendor';
import { Store } from './store';

interface Signals {
  raise(a: Store): void;
}
class Signals extends Untyped {}
const signal = (signals: Signals, b: Store) => [b.list(), signals.raise(b)];

const provider = (c: Store) => [c.list(), { provide: 'store', useValue: c }];
