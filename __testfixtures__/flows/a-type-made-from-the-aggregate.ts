// a => derived-type
import { Store } from './store';

function f(a: Partial<Store>) {
  a.list?.();
}
