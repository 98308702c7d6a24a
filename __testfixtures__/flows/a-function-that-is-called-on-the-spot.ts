// a => Reader
import { Store } from './store';

function f(a: Store) {
  (({ list }) => list())(a);
}
