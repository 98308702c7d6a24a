// a => callback-parameter
// b => callback-parameter
import { Store } from './store';

function f(each: (a: Store) => void, b: Store) {
  b.list();
  each(b);
}
