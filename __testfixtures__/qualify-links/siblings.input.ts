export interface Reader {
  /** Reads what {@link put} wrote. See also {@link list}. */
  get(id: string): string;
  list(): string[];
}

export interface Store {
  /** Reads what {@link put} wrote. See also {@link list}. */
  get(id: string): string;
  list(): string[];
  put(id: string, value: string): void;
  remove(id: string): void;
  watch(listener: () => void): void;
  stats(): number;
}
