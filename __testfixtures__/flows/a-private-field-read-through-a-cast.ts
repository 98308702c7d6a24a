// hidden => Reader & Monitor
import { Store } from './store';

class Vault {
  constructor(private hidden: Store) {
    hidden.list();
  }
}
const peek = (vault: Vault) => (vault as unknown as { hidden: { stats(): void } }).hidden.stats();
