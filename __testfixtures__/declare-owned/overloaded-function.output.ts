import { Store } from './store';

interface CountStore {
  list(): string[];
}

/** Counts the rows. */
export function count(): number;
export function count(store: Store): number;
export function count(store?: Store): number {
  return store?.list().length ?? 0;
}
