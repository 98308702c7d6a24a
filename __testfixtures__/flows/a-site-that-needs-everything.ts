// a => needs-everything
import { Store } from './store';

function f(a: Store) {
  a.list();
  a.remove('');
  a.stats();
}
