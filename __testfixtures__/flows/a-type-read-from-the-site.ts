// a => type-query
// b => type-query
import { Store } from './store';

class R {
  constructor(public a: Store) {
    a.list();
  }
}
type T = R['a'];
function f(b: Store) {
  b.list();
}
type P = Parameters<typeof f>;
