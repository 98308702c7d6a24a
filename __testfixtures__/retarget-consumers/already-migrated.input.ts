import { Reader } from './store';

export const f = (a: Reader) => a.list();
