// The contract for reading a formatter's settings. To support another formatter, add a file to this
// folder and an entry in `settings.ts`.
import ignore from 'ignore';
import picomatch from 'picomatch';
import { isInside, relative } from '../workspace/paths.ts';

/**
 * A copy of Prettier is bundled for each run of releases that lays out types in its own way. An
 * edition is named after the first release of its run.
 */
export const EDITIONS = ['3.9', '3.7', '3.0', '2.3', '2.0'] as const;

export type Edition = (typeof EDITIONS)[number] | 'dprint';

export type Options = Record<string, unknown>;

export interface FileLayout {
  /** The options under Prettier's names. The options of dprint are under the key `dprint`. */
  options: Options;
  /** The editions that may match the project's formatter, likeliest first. */
  editions: Edition[];
}

/**
 * Returns the layout of a file under the settings in `folder`: undefined if the folder has no
 * settings, and `off` if the settings leave the file alone. Settings are read as data. `onUnread`
 * is called with each config that cannot be read without running it.
 */
export type Formatter = (
  folder: string,
  file: string,
  onUnread: (config: string) => void,
) => FileLayout | 'off' | undefined;

export const asOptions = (value: unknown): Options =>
  value && typeof value === 'object' ? (value as Options) : {};

export const asList = (value: unknown): string[] =>
  [value].flat().filter((one) => typeof one === 'string');

/** Whether the lines of an ignore file in `folder` cover a file. */
export const isIgnoredBy = (lines: string | string[], folder: string, file: string): boolean =>
  isInside(folder, file) && ignore().add(lines).ignores(relative(folder, file));

/** A pattern without a slash matches the file's name in any folder. */
export const matchesAny = (patterns: unknown, folder: string, file: string): boolean =>
  asList(patterns).some((pattern) =>
    picomatch(pattern.replace(/^\.\//, ''), { dot: true, basename: !pattern.includes('/') })(
      relative(folder, file),
    ),
  );

/** Settings in Prettier's form, with the overrides for a file applied. */
export function withOverrides(
  { overrides, ...options }: Options,
  folder: string,
  file: string,
): Options {
  const matching = (Array.isArray(overrides) ? overrides : [])
    .map(asOptions)
    .filter(
      ({ files, excludeFiles }) =>
        matchesAny(files, folder, file) && !matchesAny(excludeFiles, folder, file),
    );
  return Object.assign(options, ...matching.map((override) => override.options)) as Options;
}

export const definedOnly = (options: Options): Options =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
