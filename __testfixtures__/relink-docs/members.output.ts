import type { Store } from './store';

/** Calls {@link Reader.list} and {@link shop#Writer.put | put}, as {@link Store} says. */
export declare const open: () => Store;

/** {@inheritDoc (Monitor:interface).stats} */
export const stats = () => 0;
