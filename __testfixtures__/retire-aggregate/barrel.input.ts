export type { Reader, Store, Writer } from './store';
export type { Store as Db } from './store';
