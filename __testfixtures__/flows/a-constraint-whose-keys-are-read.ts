// a => passed-as-aggregate
import { Store } from './store';

const f = <S extends Store>(s: S, k: keyof S) => s[k];
const g = (a: Store) => f(a, 'get');
