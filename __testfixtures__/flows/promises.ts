// a => Reader & Monitor
// b => Writer
import { Store } from './store';

async function f(a: Promise<Store>, b: Store) {
  (await a).list();
  a.then((s) => s.stats());
  const [c] = await Promise.all([Promise.resolve(b)]);
  c.put('', '');
}
