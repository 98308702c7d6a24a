// Finds the project's Prettier settings, and the bundled edition that matches its version.
import path from 'node:path';
import { versionOf } from '../workspace/manifest.ts';
import { ancestors } from '../workspace/paths.ts';
import { system } from '../workspace/system.ts';
import { editorConfigOptions, firstExisting, readConfig, resolveConfig } from './config-files.ts';
import {
  asOptions,
  EDITIONS,
  isIgnoredBy,
  withOverrides,
  type Edition,
  type Formatter,
  type Options,
  type Verdict,
} from './formatter.ts';

const SCRIPTS = ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts'];

/** In the order in which Prettier looks. */
const CONFIGS = [
  '.prettierrc',
  ...['json', 'yaml', 'yml', 'json5', ...SCRIPTS].map((ending) => `.prettierrc.${ending}`),
  ...SCRIPTS.map((ending) => `prettier.config.${ending}`),
  '.prettierrc.toml',
];

/**
 * If the version is unknown, several editions are returned. Each file is then formatted with the
 * first edition that leaves its old text unchanged.
 */
function editionsFor(version: string | undefined): Edition[] {
  const match = /(\d+)(?:\.(\d+))?/.exec(version ?? '');
  if (!match) {
    return ['3.0', '3.9', '3.7', '2.3'];
  }
  const major = Number(match[1]);
  const minor = Number(match[2] ?? 0);
  const isReached = (edition: Edition): boolean =>
    Number(edition[0]) * 100 + Number(edition.slice(2)) <= major * 100 + minor;
  return [EDITIONS.find(isReached) ?? '2.0'];
}

export const isInPrettierIgnore = (file: string): boolean =>
  ancestors(path.dirname(file)).some((folder) =>
    isIgnoredBy(system.readFile(`${folder}/.prettierignore`) ?? '', folder, file),
  );

function verdictWith(settings: Options, file: string): Verdict {
  if (isInPrettierIgnore(file)) {
    return { kind: 'excludes' };
  }
  const version = versionOf('prettier', path.dirname(file));
  const isVersion1 = /^\D*1\./.test(version ?? '');
  const oldDefaults = isVersion1 ? { trailingComma: 'none', arrowParens: 'avoid' } : {};
  const options = { ...oldDefaults, ...editorConfigOptions(file), ...settings };
  return { kind: 'formats', layout: { options, editions: editionsFor(version) } };
}

function read(folder: string, file: string): Verdict | undefined {
  const manifest = firstExisting(folder, ['package.json', 'package.yaml']);
  const inManifest = manifest && asOptions(readConfig(manifest)).prettier;
  const config = inManifest ? manifest : firstExisting(folder, CONFIGS);
  if (!config) {
    return undefined;
  }
  const written = inManifest || readConfig(config);
  const shared = typeof written === 'string' ? resolveConfig(written, config) : undefined;
  const settings = shared ? readConfig(shared) : written;
  return typeof settings === 'object'
    ? verdictWith(withOverrides(asOptions(settings), folder, file), file)
    : { kind: 'unread', config: shared ?? config };
}

export const prettier: Formatter = {
  command: /(^|\s)(prettier|pretty-quick|gts\s+(check|lint|fix))(\s|$)/,
  read,
  unconfigured: { packageName: 'prettier', verdictOn: (file) => verdictWith({}, file) },
};
