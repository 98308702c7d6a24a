// a => Reader
// b => Reader & Writer
// c => Reader & Writer
import { Store } from './store';

interface Twin<in out T> {
  real: T;
  on(f: (t: T) => void): void;
  skip(key: keyof T): void;
}
declare function twin<T>(): Twin<T>;
const f = (a: Store) => a.list();
const g = (c: Twin<Store>) => c.skip('put');
const b = twin<Store>();
b.on((s) => s.list());
f(b.real);
g(b);
