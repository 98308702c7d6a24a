import type { StoreReader, StoreWriter } from './store';
export const count = (source: StoreReader) => source.list().length;
export const add = (target: StoreWriter) => target.put('id');
