// m => Reader
// a => Reader
import { Store } from './store';

const m = new Map<string, Store>();
const f = (a: Store) => {
  m.set('', a);
};
m.get('')?.list();
