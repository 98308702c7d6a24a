// a => Monitor
import { Store } from './store';

interface Probe<T> {
  inspect(subject: T): void;
}
export const a: Probe<Store> = { inspect: (subject) => subject.stats() };
