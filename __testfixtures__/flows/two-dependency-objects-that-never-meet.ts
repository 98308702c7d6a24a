// two => Reader, Monitor
import { Store } from './store';

function f(o: { two: Store }) {
  o.two.list();
}
function g(o: { two: Store }) {
  o.two.stats();
}
