// a => Reader
// b => Monitor
// c => Monitor
import { Store } from './store';

function f({ a: { list } }: { a: Store }, b: Store) {
  list();
  const { c = b } = {} as { c?: Store };
  c.stats();
}
