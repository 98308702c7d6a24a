import type { Monitor } from "./store"

export function f(a: Monitor) {
	return a.stats()
}