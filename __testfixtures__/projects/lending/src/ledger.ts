/** A class, and its own injection token. */
export class Ledger {
  private entries: number[] = [];

  total() {
    return this.entries.reduce((sum, cents) => sum + cents, 0);
  }

  count() {
    return this.entries.length;
  }

  charge(cents: number) {
    this.entries.push(cents);
  }

  clear() {
    this.entries = [];
  }
}
