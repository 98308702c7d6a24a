// a => Reader & Writer
// b => Reader & Monitor
// c => Reader
import { Store } from './store';

const services = new Map<string, unknown>();
const register = (service: unknown) => services.set('store', service);
export const clear = () => (services.get('store') as Store).remove('k');
const measure = <T,>(item: T) => (item as any).stats();
const describe = (item: unknown) => (item as Error).message;
function f(a: Store, b: Store, c: Store) {
  [a.list(), b.list(), c.list()];
  register(a);
  measure(b);
  describe(c);
}
