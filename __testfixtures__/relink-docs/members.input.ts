import type { Store } from './store';

/** Calls {@link Store.list} and {@link shop#Store.put | put}, as {@link Store} says. */
export declare const open: () => Store;

/** {@inheritDoc (Store:interface).stats} */
export const stats = () => 0;
