// a => Monitor
// b => Writer
import { Store } from './store';

async function f(a: Promise<Store>, b: Store) {
  const [x, y] = await Promise.all([a, b]);
  x.stats();
  y.remove('');
}
