// a => spread
// b => spread
import { Store } from './store';

function f(a: Store, b: Store) {
  const { get, ...rest } = b;
  return { ...a };
}
