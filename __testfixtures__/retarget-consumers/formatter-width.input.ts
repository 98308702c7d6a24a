import { Store, aValueWithAVeryLongNameThatFillsMostOfTheLine } from './store';

export const f = (a: Store, b: Store) => [a.list(), b.stats()];
export const g = aValueWithAVeryLongNameThatFillsMostOfTheLine;
