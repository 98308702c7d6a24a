import {
  Store, // the legacy type
} from './store';

export const f = (a: Store, b: Store) => [a.list(), b.stats()];
