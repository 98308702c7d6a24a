// A new file, or a barrel with no indented line, passes several formatters alike. The files around
// it then show which one the project follows: Biome indents with tabs, and the others with spaces.
import fs from 'node:fs';
import path from 'node:path';
import { packageFolder } from '../workspace/manifest.ts';
import { ancestors, isInside } from '../workspace/paths.ts';
import { system, unlessMissing } from '../workspace/system.ts';
import { asOptions, type FileLayout } from './formatter.ts';

/** The first character of the first indented line. A line of a doc comment does not count. */
const indentationOf = (file: string): string | undefined =>
  /^(\t| (?= ))[ \t]*[^\s*]/m.exec(system.readFile(file) ?? '')?.[1];

/** The indentation of the nearest TypeScript file in the package that has any. */
function indentationAround(file: string): string | undefined {
  const folder = path.dirname(file);
  const top = packageFolder(folder) ?? folder;
  for (const above of ancestors(folder).filter((one) => isInside(top, one))) {
    const names = unlessMissing(() => fs.readdirSync(above)) ?? [];
    for (const name of names.filter((one) => /\.[cm]?tsx?$/.test(one)).sort()) {
      const found = indentationOf(`${above}/${name}`);
      if (found) {
        return found;
      }
    }
  }
  return undefined;
}

const usesTabs = ({ options }: FileLayout): boolean =>
  (options.useTabs ?? asOptions(options.dprint).useTabs) === true;

/**
 * For a file that shows no indentation of its own, puts first the layouts that indent as its
 * neighbours do. Of the others, those that are in doubt are dropped.
 */
export function likeNeighbours(file: string, layouts: FileLayout[]): FileLayout[] {
  const isOpen = layouts.length > 1 || layouts[0]?.isInDoubt;
  const around = isOpen && !indentationOf(file) ? indentationAround(file) : undefined;
  if (!around) {
    return layouts;
  }
  const fits = (layout: FileLayout): boolean => usesTabs(layout) === (around === '\t');
  return [...layouts.filter(fits), ...layouts.filter((one) => !fits(one) && !one.isInDoubt)];
}
