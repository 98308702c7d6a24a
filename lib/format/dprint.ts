// dprint has a layout of its own, so its TypeScript plugin is bundled.
import path from 'node:path';
import { isSingleFileComponent } from '../model/scripts.ts';
import { firstExisting, withBases } from './config-files.ts';
import {
  asList,
  asOptions,
  definedOnly,
  isIgnoredBy,
  matchesAny,
  type Formatter,
  type Options,
} from './formatter.ts';

export const dprint: Formatter = (folder, file, onUnread) => {
  const config = firstExisting(folder, [
    'dprint.json',
    'dprint.jsonc',
    '.dprint.json',
    '.dprint.jsonc',
  ]);
  if (!config) {
    return undefined;
  }
  // A base may be a URL, which is never fetched.
  const found = withBases(config, (name, from) => firstExisting(path.dirname(from), [name]));
  const configs = found.filter((one) => one !== undefined);
  if (configs.length < found.length) {
    onUnread(config);
    return 'off';
  }
  const all = (key: string): string[] => configs.flatMap((one) => asList(one[key]));
  if (
    isSingleFileComponent(file) ||
    !all('plugins').some((plugin) => plugin.includes('typescript'))
  ) {
    return undefined;
  }
  if (
    isIgnoredBy(all('excludes'), folder, file) ||
    (all('includes').length && !matchesAny(all('includes'), folder, file))
  ) {
    return 'off';
  }
  const { lineWidth, indentWidth, useTabs } = Object.assign({}, ...configs) as Options;
  const own = Object.assign(
    definedOnly({ lineWidth, indentWidth, useTabs }),
    ...configs.map((one) => asOptions(one.typescript)),
  ) as Options;
  return {
    options: { printWidth: own.lineWidth ?? (own.deno ? 80 : 120), dprint: own },
    editions: ['dprint'],
  };
};
