// In a very large workspace, finds the files that a type can reach, without parsing any.
import { memoized } from '../util/collections.ts';
import { importersOf, resolvedImports } from './import-scan.ts';
import type { ProgramSources } from './program.ts';

/**
 * A workspace with fewer files is loaded whole. Knowing every name in it is worth more than the
 * time that could be saved.
 */
const LARGE = 5000;

/**
 * Whether a file may be a script or an augmentation, which other files see without importing it.
 * The test may find too many.
 */
const mayBeAmbient = (text: string): boolean =>
  !/^(import|export)\b/m.test(text) || /\bdeclare\s+(global|module)\b/.test(text);

/**
 * The files that have one of the names, the files that import those, directly or not, and the files
 * that any file may see. No other file can hold a value of such a type, or be affected by a change
 * to it. The program adds what these files import.
 */
export function filesWithinReach(
  { owners, codeOf, resolver }: ProgramSources,
  names: string[],
): string[] {
  const all = [...owners.keys()];
  if (all.length < LARGE || !names.length) {
    return all;
  }
  // `src/store.ts#data.Store<T>` is searched for as `Store`.
  const words = names.map((name) =>
    name.replace(/.*[#.]|<.*/g, '').replace(/[^\p{ID_Continue}]/gu, '.'),
  );
  const mention = new RegExp(`\\b(${words.join('|')})`, 'iu');
  const textOf = memoized((file) => codeOf(file) ?? '');
  const imports = new Map(
    [...owners].map(([file, project]) => [
      file,
      resolvedImports(resolver, file, textOf(file), project),
    ]),
  );
  // A file that no tsconfig lists was not scanned, and may lead to anything.
  const unscanned = [...imports.values()]
    .flat()
    .filter((file) => !owners.has(file) && /\.[cm]?[jt]sx?$/.test(file));
  const seeds = all.filter((file) => mention.test(textOf(file)));
  const reached = importersOf([...seeds, ...unscanned], all, (file) => imports.get(file) ?? []);
  const ambient = new Set(all.filter((file) => mayBeAmbient(textOf(file))));
  if (!seeds.length || [...ambient].some((file) => reached.has(file))) {
    return all;
  }
  return all.filter((file) => reached.has(file) || ambient.has(file));
}
