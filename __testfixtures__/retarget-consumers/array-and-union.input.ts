import { Store } from './store';

export function f(all: Store[], one: Store | null): Store[] {
  all[0].put(all[0].get("k"), "v");
  one?.put(one.get("k"), "v");
  return [];
}
