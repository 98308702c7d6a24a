// a => stored-as-aggregate
import { Store } from './store';

const m = new Set<Store>();
const f = (a: Store) => {
  m.add(a);
  a.list();
};
