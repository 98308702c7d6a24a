// a => computed-key
// b => computed-key
import { Store } from './store';

function f(a: Store, key: keyof Store, b: Store) {
  for (const k in b) void k;
  return a[key];
}
