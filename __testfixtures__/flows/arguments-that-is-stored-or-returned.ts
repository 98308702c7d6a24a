// a => escapes-as-any
// b => escapes-as-any
// c => Reader
import { Store } from './store';

function stored(a: Store) {
  a.list();
  const all = arguments;
  all[0].put('k', 'v');
}
function returned(b: Store) {
  b.list();
  return arguments;
}
function onlyNamed(c: Store) {
  return { arguments: c.list(), count: arguments.length };
}
