// a => Reader
// b => Reader
// c => fresh-literal
import { Store } from './store';

const f = (a: Store) => a.list();
const b = { list: () => [] } as unknown as Store;
f(b);
const c = { put() {} } as unknown as Store;
f(c);
