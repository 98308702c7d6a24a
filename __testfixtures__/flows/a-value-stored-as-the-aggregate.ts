// a => stored-as-aggregate
import { Store } from './store';

const all = new Set<Store>();
function f(a: Store) {
  a.list();
  all.add(a);
}
