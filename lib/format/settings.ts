// Finds the layout that the project's formatter gives a file.
//
// A project may have several tools that could format it, such as Biome for linting and Prettier for
// layout. Each of them is a claim on the file. The strongest claim gives the layout, and the others
// are its rivals, for a file that turns out to follow one of them.
import path from 'node:path';
import { readManifest } from '../workspace/manifest.ts';
import { ancestors } from '../workspace/paths.ts';
import { biome } from './biome.ts';
import { dprint } from './dprint.ts';
import { asList, type FileLayout, type Formatter, type Verdict } from './formatter.ts';
import { likeNeighbours } from './neighbours.ts';
import { oxfmt } from './oxfmt.ts';
import { prettier } from './prettier.ts';

/** Between equal claims, the earlier tool wins. */
const FORMATTERS: Formatter[] = [dprint, biome, oxfmt, prettier];

/** The options that only lay out code. Plugins, parsers and inserted pragmas are left out. */
const LAYOUT_OPTIONS = new Set([
  'dprint',
  'printWidth',
  'tabWidth',
  'useTabs',
  'semi',
  'singleQuote',
  'jsxSingleQuote',
  'quoteProps',
  'trailingComma',
  'bracketSpacing',
  'bracketSameLine',
  'jsxBracketSameLine',
  'arrowParens',
  'objectWrap',
  'singleAttributePerLine',
  'requirePragma',
  'experimentalTernaries',
  'experimentalOperatorPosition',
]);

interface Claim {
  verdict: Verdict;
  /** Whether a script of the project formats with the tool. */
  isRun: boolean;
  /** How many folders lie between the file and the tool's settings. */
  distance: number;
}

/** Whether a command has globs, and none of them is for TypeScript: `prettier "*.{md,yml}"`. */
export function isForOtherLanguages(command: string): boolean {
  const endings = command.match(/(?<=\*\.)\S+/g) ?? [];
  return endings.length > 0 && !endings.some((ending) => /ts|vue|svelte|\*/.test(ending));
}

/** The formatters that are run by the scripts of the nearest package that runs any. */
function formattersRunIn(folders: string[]): Formatter[] {
  for (const folder of folders) {
    const commands = Object.values(readManifest(`${folder}/package.json`)?.scripts ?? {})
      .flatMap((script) => String(script).split(/&&|;/))
      .filter((command) => !isForOtherLanguages(command));
    const run = FORMATTERS.filter(({ command }) => commands.some((one) => command.test(one)));
    if (run.length) {
      return run;
    }
  }
  return [];
}

/** The tool's nearest settings apply. If it has none and is in use, its defaults do. */
function claimOf(formatter: Formatter, file: string, isRun: boolean): Claim | undefined {
  const folders = ancestors(path.dirname(file));
  for (const [distance, folder] of folders.entries()) {
    const verdict = formatter.read(folder, file);
    if (verdict) {
      return { verdict, isRun, distance };
    }
  }
  const { unconfigured } = formatter;
  if (!unconfigured) {
    return undefined;
  }
  const isInstalled = folders.some(
    (folder) => readManifest(`${folder}/package.json`)?.devDependencies?.[unconfigured.packageName],
  );
  return isInstalled || isRun
    ? { verdict: unconfigured.verdictOn(file), isRun, distance: Infinity }
    : undefined;
}

/** The evidence against a claim, weightiest first. Two claims are compared item by item. */
function doubtsAbout({ verdict, isRun, distance }: Claim): number[] {
  const mayOnlyLint = verdict.kind === 'formats' && verdict.mayOnlyLint === true;
  const hasNoSettings = distance === Infinity || mayOnlyLint;
  // If scripts run two tools, a file that one of them leaves out is the other's.
  const isLeftToOthers = isRun && verdict.kind === 'excludes';
  const noScriptRunsIt = !isRun;
  return [noScriptRunsIt, isLeftToOthers, hasNoSettings, mayOnlyLint, distance].map(Number);
}

function strongestFirst(a: Claim, b: Claim): number {
  const theirs = doubtsAbout(b);
  return (
    doubtsAbout(a)
      .map((doubt, position) => doubt - theirs[position])
      .find(Boolean) ?? 0
  );
}

function layoutIn({ verdict, isRun }: Claim): FileLayout | undefined {
  const layout = 'layout' in verdict ? verdict.layout : undefined;
  const options = Object.entries(layout?.options ?? {}).filter(([name]) =>
    LAYOUT_OPTIONS.has(name),
  );
  const isInDoubt = !isRun && verdict.kind === 'formats' && verdict.mayOnlyLint;
  return (
    layout && { ...layout, options: Object.fromEntries(options), ...(isInDoubt && { isInDoubt }) }
  );
}

/** What only the project's own formatter could take into account. */
export type Unread = { kind: 'config'; file: string } | { kind: 'plugins'; names: string[] };

function unreadIn({ verdict }: Claim): Unread | undefined {
  if (verdict.kind === 'unread') {
    return { kind: 'config', file: verdict.config };
  }
  const names = verdict.kind === 'formats' ? asList(verdict.layout.options.plugins) : [];
  return names.length ? { kind: 'plugins', names } : undefined;
}

export function layoutOf(
  file: string,
  onUnread: (unread: Unread) => void = () => undefined,
): FileLayout | undefined {
  const run = formattersRunIn(ancestors(path.dirname(file)));
  const [strongest, ...others] = FORMATTERS.flatMap(
    (formatter) => claimOf(formatter, file, run.includes(formatter)) ?? [],
  )
    .filter(({ verdict }) => verdict.kind !== 'unused')
    .sort(strongestFirst);
  const unread = strongest && unreadIn(strongest);
  if (unread) {
    onUnread(unread);
  }
  if (!strongest || !layoutIn(strongest)) {
    return undefined;
  }
  const layouts = [strongest, ...others].flatMap((claim) => layoutIn(claim) ?? []);
  const [layout, ...rivals] = likeNeighbours(file, layouts);
  return layout && rivals.length ? { ...layout, rivals } : layout;
}

export function widthOf(file: string): number | undefined {
  const layout = layoutOf(file);
  const width = Number(layout?.options.printWidth ?? 80);
  return layout && !layout.isInDoubt && Number.isInteger(width) ? width : undefined;
}
