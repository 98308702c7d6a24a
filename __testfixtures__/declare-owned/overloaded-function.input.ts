import { Store } from './store';

/** Counts the rows. */
export function count(): number;
export function count(store: Store): number;
export function count(store?: Store): number {
  return store?.list().length ?? 0;
}
