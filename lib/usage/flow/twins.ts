// Where an import leads to audit.ts in one build and to audit.ios.ts in another, the analysis sees
// only calls of the first. What they pass reaches the same parameter in the second, its twin.
import { ts } from 'ts-morph';
import { unique } from '../../util/collections.ts';
import { descendants } from '../../util/tree.ts';
import { divergingImports } from '../../workspace/builds.ts';
import { pathOf } from '../locations.ts';
import type { ProgramIndex } from '../program-index.ts';

/** The same text for two parameters at the same position of functions with the same name. */
const placeOf = (parameter: ts.ParameterDeclaration): string =>
  `${pathOf(parameter).slice(0, -1).join('.')} ${parameter.parent.parameters.indexOf(parameter)}`;

export function twinsOf(
  { workspace }: ProgramIndex,
  parameter: ts.ParameterDeclaration,
): ts.ParameterDeclaration[] {
  const { fileName } = parameter.getSourceFile();
  const others = divergingImports(workspace)
    .filter(({ usual }) => usual === fileName)
    .map(({ other }) => other);
  return unique(others)
    .flatMap((file) => workspace.program.getSourceFile(file) ?? [])
    .flatMap((file) => descendants(file, ts.isParameter))
    .filter((other) => placeOf(other) === placeOf(parameter));
}
