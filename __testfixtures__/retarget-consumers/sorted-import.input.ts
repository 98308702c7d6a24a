import { Alpha, Store, Zulu } from './store';

export const f = (a: Store, b: Store): [Alpha, Zulu] => [a.list(), b.stats()];
