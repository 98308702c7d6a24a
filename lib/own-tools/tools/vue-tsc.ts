import type { Checker } from '../tool.ts';
import { checkLikeTsc } from './tsc.ts';

export const vueTsc: Checker = {
  name: 'vue-tsc',
  packageName: 'vue-tsc',
  command: 'vue-tsc',
  suits: (files) => files.some((file) => file.endsWith('.vue')),
  check: checkLikeTsc,
};
