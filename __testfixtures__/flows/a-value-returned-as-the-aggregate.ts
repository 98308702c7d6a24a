// a => returned-as-aggregate
import { Store } from './store';

async function f(a: Store): Promise<Store> {
  a.list();
  return a;
}
