// keeper => Reader
// a => Reader & Writer
import { Store } from './store';

class Kennel {
  keeper!: Store;
  run = () => this.keeper.list();
}
function assign(target: { keeper: Store }, a: Store) {
  a.remove('k');
  target.keeper = a;
}
const f = (open: () => Store) => assign(new Kennel(), open());
