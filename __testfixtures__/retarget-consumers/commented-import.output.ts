import {
  Monitor,
  Reader, // the legacy type
} from './store';

export const f = (a: Reader, b: Monitor) => [a.list(), b.stats()];
