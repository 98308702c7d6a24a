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
  /** Whether nothing shows that the project formats at all. An untidy file is then left alone. */
  isInDoubt?: boolean;
  /** The layouts of the project's other formatters, which a file may follow instead. */
  rivals?: FileLayout[];
}

/** What a formatter's settings say of one file. */
export type Verdict =
  /** With `mayOnlyLint`, the tool is also a linter, and its settings say nothing of layout. */
  | { kind: 'formats'; layout: FileLayout; mayOnlyLint?: boolean }
  /** The settings leave this file out. */
  | { kind: 'excludes' }
  /** The tool is there for another job, such as linting. */
  | { kind: 'unused' }
  /** The settings are in a config that cannot be read without running it. */
  | { kind: 'unread'; config: string; layout?: FileLayout };

export interface Formatter {
  /** Matches a command in a package's scripts that formats, or checks formatting, with the tool. */
  command: RegExp;
  /** Reads the settings in `folder` as data. Returns undefined if the folder has none. */
  read: (folder: string, file: string) => Verdict | undefined;
  /** For a tool that needs no config: its package, and what it then does with a file. */
  unconfigured?: { packageName: string; verdictOn: (file: string) => Verdict };
}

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
