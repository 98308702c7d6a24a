// a => Reader
// b => Reader & Monitor
import { Store } from './store';

type Twin<T> = { [K in keyof T]: T[K] & { calls: number } };
declare function twin<T>(): Twin<T>;
const f = (a: Store) => a.list();
const b: Twin<Store> = twin<Store>();
b.stats.calls;
f(b);
