// a => Reader
// b => Reader
import { Store } from './store';

function f(a: Store): void;
function f(a: string): void;
function f(b: Store | string) {
  if (typeof b !== 'string') b.list();
}
