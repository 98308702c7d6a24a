import type { Store } from './store';
export declare function open(): Store;
export const byName = new Map<string, Store>();
const sources = new Set<Store>();
sources.forEach((one) => one.list());
