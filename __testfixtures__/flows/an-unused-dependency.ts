// a => unused
import { Store } from './store';

class R {
  constructor(private a: Store) {}
}
