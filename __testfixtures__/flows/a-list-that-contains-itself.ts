// a => derived-type
// b => derived-type
import { Store } from './store';

type Nested = Store | Nested[];
const add = (a: Nested[], b: Store) => [b.list(), a.push(b)];
