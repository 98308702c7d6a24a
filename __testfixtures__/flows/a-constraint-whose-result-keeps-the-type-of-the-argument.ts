// S => Reader
// a => Reader & Monitor
import { Store } from './store';

function f<S extends Store>(s: S): S {
  s.list();
  return s;
}
const g = (a: Store) => f(a).stats();
