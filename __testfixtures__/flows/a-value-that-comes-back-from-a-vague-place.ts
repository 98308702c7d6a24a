// a => Reader & Writer
// packed => Monitor
// b => Reader & Monitor
// c => escapes-as-any
// d => computed-key
import { Store } from './store';

const slots: Record<string, unknown> = {};
const fill = (into: Record<string, unknown>, a: Store) => [a.list(), (into['main'] = a)];
export const use = (open: () => Store) => [fill(slots, open()), (slots.main as Store).remove('k')];

const unpack = (parcel: unknown) => (parcel as { packed: Store }).packed.stats();
const send = (b: Store) => [b.list(), unpack({ packed: b })];

function derive(c: Store, d: Store): Store[] {
  [c.list(), d.list()];
  return [Object.create(c), new Proxy(Object(), { get: (_, key) => Reflect.get(d, key) })];
}
