interface Reader<T = string> {
  /**
   * One value.
   */
  get(id: string, options?: { fresh: boolean; }): T | undefined;

  readonly list: string[];
}

interface Writer<T = string> {
  put(value: T): void;
  put(id: string, value: T): void;
  remove(force: boolean | undefined, id: string): Promise<boolean>;
}

interface Monitor {
  readonly stats: number;
  watch: (listener: () => void) => void;
}

export class Store<T = string> {
  private items = new Map<string, T>();

  constructor(public readonly stats = 0) {}

  /**
   * One value.
   */
  get(id: string, { fresh } = { fresh: false }) {
    return fresh ? undefined : this.items.get(id);
  }

  get list() {
    return [...this.items.keys()];
  }

  put(value: T): void;
  put(id: string, value: T): void;
  put(..._args: unknown[]) {}

  async remove(force = false, id: string) {
    return force && this.items.delete(id);
  }

  watch = (listener: () => void) => listener();
}
