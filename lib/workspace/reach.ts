// In a very large workspace, finds the files that a type can reach, without parsing any.
import { cached, memoized } from '../util/collections.ts';
import { importersOf, resolvedImports } from './import-scan.ts';
import type { ProgramSources } from './program.ts';
import type { TsProject } from './projects.ts';
import { resolutionKey } from './resolution.ts';
import type { Variant } from './variants.ts';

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

/** What gives a file more than one build. */
interface Builds {
  projects: TsProject[];
  variants: Variant[];
}

/** For each file, the files that it imports only under another tsconfig, or in a variant. */
function importsInOtherBuilds(
  { owners, resolver }: ProgramSources,
  { projects, variants }: Builds,
  textOf: (file: string) => string,
  usual: Map<string, string[]>,
): Map<string, string[]> {
  const found = new Map<string, string[]>();
  const add = (file: string, targets: string[]): void => {
    const others = targets.filter((to) => owners.has(to) && !usual.get(file)?.includes(to));
    cached(found, file, () => []).push(...others);
  };
  for (const project of projects) {
    for (const file of project.files) {
      if (resolutionKey(project) !== resolutionKey(owners.get(file) ?? project)) {
        add(file, resolvedImports(resolver, file, textOf(file), project));
      }
    }
  }
  for (const { mayDivert, applyTo } of variants) {
    for (const [file, owner] of owners) {
      const mayBeDiverted = (specifier: string): boolean =>
        mayDivert(specifier, resolver.resolve(specifier, file, owner, undefined)?.resolvedFileName);
      add(file, resolvedImports(resolver, file, textOf(file), applyTo(owner), mayBeDiverted));
    }
  }
  return found;
}

/**
 * The files that have one of the names, the files that import those, directly or not, and the files
 * that any file may see. No other file can hold a value of such a type, or be affected by a change
 * to it. The program adds what these files import.
 */
export function filesWithinReach(
  sources: ProgramSources,
  builds: Builds,
  names: string[],
): string[] {
  const { owners, codeOf, resolver } = sources;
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
  const otherImports = importsInOtherBuilds(sources, builds, textOf, imports);
  const reached = importersOf([...seeds, ...unscanned], all, (file) => [
    ...(imports.get(file) ?? []),
    ...(otherImports.get(file) ?? []),
  ]);
  const ambient = new Set(all.filter((file) => mayBeAmbient(textOf(file))));
  if (!seeds.length || [...ambient].some((file) => reached.has(file))) {
    return all;
  }
  // The program follows only the usual imports, and so would not add these files.
  const inOtherBuilds = new Set([...otherImports.values()].flat());
  return all.filter((file) => reached.has(file) || ambient.has(file) || inOtherBuilds.has(file));
}
