// a => Reader & Writer
import { Store } from './store';

function f(a: Store) {
  a.list();
  // @ts-ignore
  a.put(1);
}
