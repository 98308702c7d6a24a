export interface StoreReader {
  get(id: string): string;
  list(): string[];
}

export interface StoreWriter {
  put(id: string): void;
  remove(id: string): void;
}

/** @deprecated Use {@link StoreReader} or {@link StoreWriter}. */
export interface Store extends StoreReader, StoreWriter {}
