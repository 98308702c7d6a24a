import { Store } from './store';
export const f = (a: Store) => a.list();
