// a => Reader
// f => Reader
// b => Writer
// g => Writer
import { Store } from './store';

const f = (a: Store | undefined) => (a as Store).list();
const g = (b: (Store | null)[]) => (b.filter(Boolean) as Store[]).map((one) => one.remove('k'));
declare function find(): Store | undefined;
const notOfASite = () => (find() as Store).stats();
