// five => Monitor, Reader & Monitor
import { Store } from './store';

function h<T extends { five: Store }>(x: T) {
  x.five.stats();
}
class R {
  constructor(public five: Store) {
    five.list();
    h(this);
  }
}
