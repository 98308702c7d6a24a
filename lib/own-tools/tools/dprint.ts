import type { Formatter } from '../tool.ts';
import { throughStdin } from './shared.ts';

export const dprint: Formatter = {
  name: 'dprint',
  packageName: 'dprint',
  command: 'dprint',
  config: /^\.?dprint\.jsonc?$/,
  mayBeGlobal: true,
  scriptFlags: { '--config': 'value', '-c': 'value' },
  // Only with an absolute path does dprint apply its `includes` and `excludes`.
  format: throughStdin((file) => ['fmt', '--stdin', file]),
};
