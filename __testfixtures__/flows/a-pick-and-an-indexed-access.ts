// a => Reader
// b => Writer
// c => too-many-roles
// d => Monitor
import { Store } from './store';

type a = Pick<Store, 'get'>;
type b = Store['put'];
type c = Pick<Store, 'get' | 'put'>;
const f = (d: Pick<Store, 'stats'>) => d;
