// hidden => Reader & Monitor
// side => Reader, Monitor
import { Store } from './store';

class Vault {
  constructor(private hidden: Store) {
    hidden.list();
  }
}
const peek = (vault: Vault) => (vault as unknown as { hidden: { stats(): void } }).hidden.stats();

// A cast that picks one type out of a union does not mix up their fields.
class Left {
  constructor(readonly side: Store) {}
}
class Right {
  constructor(readonly side: Store) {}
}
const sides = (left: Left, either: Left | Right) => [left.side.list(), (either as Right).side.stats()];
