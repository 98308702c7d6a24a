// Finds the layout that the project's formatter gives a file.
import path from 'node:path';
import { readManifest, type Manifest } from '../workspace/manifest.ts';
import { ancestors } from '../workspace/paths.ts';
import { biome } from './biome.ts';
import { dprint } from './dprint.ts';
import type { FileLayout, Formatter } from './formatter.ts';
import { oxfmt } from './oxfmt.ts';
import { prettier, prettierLayout } from './prettier.ts';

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

/**
 * The settings nearest to the file apply. A project that installs Prettier and has no settings gets
 * Prettier's defaults.
 */
export function layoutOf(
  file: string,
  onUnread: (config: string) => void = () => undefined,
): FileLayout | undefined {
  const folders = ancestors(path.dirname(file));
  let found: ReturnType<Formatter>;
  for (const folder of folders) {
    for (const formatter of FORMATTERS) {
      found ??= formatter(folder, file, onUnread);
    }
  }
  const manifest = (folder: string): Manifest | undefined => readManifest(`${folder}/package.json`);
  if (!found && folders.some((folder) => manifest(folder)?.devDependencies?.prettier)) {
    found = prettierLayout({}, file);
  }
  if (!found || found === 'off') {
    return undefined;
  }
  return {
    ...found,
    options: Object.fromEntries(
      Object.entries(found.options).filter(([name]) => LAYOUT_OPTIONS.has(name)),
    ),
  };
}

export function widthOf(file: string): number | undefined {
  const layout = layoutOf(file);
  const width = Number(layout?.options.printWidth ?? 80);
  return layout && Number.isInteger(width) ? width : undefined;
}
