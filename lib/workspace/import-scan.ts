// Finds a file's imports without parsing it. The scan may find too many, as in comments and
// strings, but it works on any format.
import path from 'node:path';
import { ts } from 'ts-morph';
import { isRelative } from '../model/specifiers.ts';
import { groupBy, reachable, unique } from '../util/collections.ts';
import { absolute } from './paths.ts';
import type { TsProject } from './projects.ts';
import type { Resolver } from './resolution.ts';
import { isOwnFile } from './system.ts';

const SPECIFIER =
  /\b(?:from|import|require|mock|requireActual|importActual|path=)[\s(]*(['"`])([^'"`\r\n]+)\1/g;

export const specifiersIn = (text: string): string[] =>
  unique([...text.matchAll(SPECIFIER)].map((match) => match[2]));

/** The user's own files that a file imports. */
export function resolvedImports(
  resolver: Resolver,
  file: string,
  text: string,
  project: TsProject,
  isWanted: (specifier: string) => boolean = () => true,
): string[] {
  return specifiersIn(text)
    .filter(isWanted)
    .flatMap((specifier) => {
      const found =
        resolver.resolve(specifier, file, project, undefined) ??
        resolver.resolve(specifier, file, project, ts.ModuleKind.ESNext);
      return (
        found?.resolvedFileName ??
        (isRelative(specifier) ? absolute(path.dirname(file), specifier) : [])
      );
    })
    .filter(isOwnFile);
}

/** The given files, and the candidates that import one of them, directly or through each other. */
export function importersOf(
  files: Iterable<string>,
  candidates: string[],
  importsOf: (file: string) => string[],
): Set<string> {
  const edges = candidates.flatMap((from) => importsOf(from).map((to) => ({ from, to })));
  const byTarget = groupBy(edges, ({ to }) => to);
  return reachable(files, (file) => (byTarget.get(file) ?? []).map(({ from }) => from));
}
