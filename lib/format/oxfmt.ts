// oxfmt takes Prettier's options and lays types out as Prettier 3.7 does, with a wider line by
// default.
import { editorConfigOptions, firstExisting, readConfig } from './config-files.ts';
import {
  asList,
  isIgnoredBy,
  withOverrides,
  type Formatter,
  type Options,
  type Verdict,
} from './formatter.ts';
import { isInPrettierIgnore } from './prettier.ts';

function verdictWith(settings: Options, file: string): Verdict {
  if (isInPrettierIgnore(file)) {
    return { kind: 'excludes' };
  }
  const options = { printWidth: 100, ...editorConfigOptions(file), ...settings };
  return { kind: 'formats', layout: { options, editions: ['3.7', '3.9'] } };
}

function read(folder: string, file: string): Verdict | undefined {
  const config = firstExisting(folder, [
    '.oxfmtrc.json',
    '.oxfmtrc.jsonc',
    'oxfmt.config.ts',
    'oxfmt.config.mts',
  ]);
  if (!config) {
    return undefined;
  }
  const settings = readConfig(config);
  if (typeof settings !== 'object') {
    return { kind: 'unread', config };
  }
  return isIgnoredBy(asList(settings.ignorePatterns), folder, file)
    ? { kind: 'excludes' }
    : verdictWith(withOverrides(settings, folder, file), file);
}

export const oxfmt: Formatter = {
  command: /\boxfmt\b/,
  read,
  unconfigured: { packageName: 'oxfmt', verdictOn: (file) => verdictWith({}, file) },
};
