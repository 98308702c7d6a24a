// primary => Reader & Writer
// spare => Writer
// lone => Monitor
import { Store } from './store';

interface Pair {
  primary: Store;
  spare: Store;
}
function clear(pair: Pair, other: { lone: Store }) {
  pair.primary.list();
  for (const one of Object.values(pair)) one.remove('k');
  Object.values(other).forEach((one) => one.stats());
}
