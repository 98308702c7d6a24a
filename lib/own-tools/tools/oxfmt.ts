import type { Formatter } from '../tool.ts';
import { throughStdin } from './shared.ts';

export const oxfmt: Formatter = {
  name: 'oxfmt',
  packageName: 'oxfmt',
  command: 'oxfmt',
  config: /^(\.oxfmtrc\.jsonc?|oxfmt\.config\.[cm]?[jt]s)$/,
  hasDefaults: true,
  scriptFlags: { '--config': 'value', '-c': 'value', '--ignore-path': 'value' },
  format: throughStdin((file) => [`--stdin-filepath=${file}`]),
};
