export type Reader = {
  get(id: string): string;
  list(): string[];
};

export type Writer = {
  put(id: string, value: string): void;
  remove(id: string): void;
};

export type Monitor = {
  watch(listener: () => void): void;
  stats(): number;
};

export type Store = Reader & Writer & Monitor;
