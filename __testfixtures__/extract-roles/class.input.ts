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
