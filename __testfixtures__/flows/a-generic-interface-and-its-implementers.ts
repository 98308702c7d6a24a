// a => Reader
// b => Reader
// c => Reader & Writer
// d => Monitor
// e => Writer & Monitor
import { Store } from './store';

interface Mapper<From> {
  convert(from: From): unknown;
}
class Lister implements Mapper<Store> {
  convert(a: Store) {
    return a.list();
  }
}
const dump = (b: Mapper<Store>, c: Store) => [c.remove('k'), b.convert(c)];

// This one implements nothing by name, and meets the value only in a generic call.
class Counter {
  measure(d: Store) {
    return d.stats();
  }
}
const run = <T,>(gauge: { measure(item: T): void }, item: T) => gauge.measure(item);
const count = (e: Store) => [e.remove('k'), run(new Counter(), e)];
