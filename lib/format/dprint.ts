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
  type Verdict,
} from './formatter.ts';

function read(folder: string, file: string): Verdict | undefined {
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
    return { kind: 'unread', config };
  }
  const listed = (key: string): string[] => configs.flatMap((settings) => asList(settings[key]));
  if (
    isSingleFileComponent(file) ||
    !listed('plugins').some((plugin) => plugin.includes('typescript'))
  ) {
    return undefined;
  }
  if (
    isIgnoredBy(listed('excludes'), folder, file) ||
    (listed('includes').length && !matchesAny(listed('includes'), folder, file))
  ) {
    return { kind: 'excludes' };
  }
  const { lineWidth, indentWidth, useTabs } = Object.assign({}, ...configs) as Options;
  const own = Object.assign(
    definedOnly({ lineWidth, indentWidth, useTabs }),
    ...configs.map((one) => asOptions(one.typescript)),
  ) as Options;
  const options = { printWidth: own.lineWidth ?? (own.deno ? 80 : 120), dprint: own };
  return { kind: 'formats', layout: { options, editions: ['dprint'] } };
}

export const dprint: Formatter = { command: /\bdprint\s+(fmt|check)\b/, read };
