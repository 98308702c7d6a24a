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

/** The options that only lay code out. Plugins, parsers and pragmas to insert are not among them. */
const LAYOUT_OPTIONS =
  /^(dprint|printWidth|tabWidth|useTabs|semi|singleQuote|jsxSingleQuote|quoteProps|trailingComma|bracketSpacing|bracketSameLine|jsxBracketSameLine|arrowParens|objectWrap|singleAttributePerLine|requirePragma|experimentalTernaries|experimentalOperatorPosition)$/;

/** The nearest settings count. Prettier needs none: a project that only installs it has its defaults. */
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
      Object.entries(found.options).filter(([name]) => LAYOUT_OPTIONS.test(name)),
    ),
  };
}

export function widthOf(file: string): number | undefined {
  const layout = layoutOf(file);
  const width = Number(layout?.options.printWidth ?? 80);
  return layout && Number.isInteger(width) ? width : undefined;
}
