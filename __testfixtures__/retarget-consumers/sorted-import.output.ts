import { Alpha, Monitor, Reader, Zulu } from './store';

export const f = (a: Reader, b: Monitor): [Alpha, Zulu] => [a.list(), b.stats()];
