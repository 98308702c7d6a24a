// a => Writer
// b => Monitor
import { Store } from './store';

type Atomic<S> = S & { atomically<R>(run: (inner: S) => R): R };
type Raw<S> = S & { raw: S };
const f = (a: Atomic<Store>) => a.atomically((inner) => inner.remove('k'));
const g = (b: Raw<Store>) => b.raw.stats();
