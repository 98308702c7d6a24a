import {
  Monitor,
  Reader,
  aValueWithAVeryLongNameThatFillsMostOfTheLine,
} from './store';

export const f = (a: Reader, b: Monitor) => [a.list(), b.stats()];
export const g = aValueWithAVeryLongNameThatFillsMostOfTheLine;
