import type { Store } from "./store"

export function f(a: Store) {
	return a.stats()
}