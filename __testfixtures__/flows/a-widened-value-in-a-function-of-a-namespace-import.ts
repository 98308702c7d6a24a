// a => Reader
import * as self from './a-widened-value-in-a-function-of-a-namespace-import';
import { Store } from './store';

export const seen = <T>(): T[] => [];
const note = (value: unknown) => self.seen().push(value);
const f = (a: Store) => [a.list(), note(a)];
