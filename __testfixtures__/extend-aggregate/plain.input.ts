export interface Reader {
  get(id: string): string;
  list(): string[];
}

export interface Writer {
  put(id: string, value: string): void;
  remove(id: string): void;
}

export interface Monitor {
  watch(listener: () => void): void;
  stats(): number;
}

export interface Store {
  get(id: string): string;
  list(): string[];
  put(id: string, value: string): void;
  remove(id: string): void;
  watch(listener: () => void): void;
  stats(): number;
}
