import { Reader, Store, Writer } from './store';

export function f(all: (Reader & Writer)[], one: (Reader & Writer) | null): Store[] {
  all[0].put(all[0].get("k"), "v");
  one?.put(one.get("k"), "v");
  return [];
}
