// Gives an undone file the text that the plan recorded before the migration: how it named and
// imported the aggregate, and how the lines of its sites were laid out.
import { withRecordedImports } from '../../edit/modules/import-blocks.ts';
import { withImports } from '../../edit/modules/wanted-imports.ts';
import { withLayoutOf, withLinesJoined } from '../../edit/syntax/layout.ts';
import { hashOf } from '../../model/declaration-text.ts';
import type { Original, Plan } from '../../model/plan.ts';
import type { RolePlace } from '../../model/role-place.ts';
import type { Usage } from '../../model/usage.ts';
import { sitesIn } from '../../solver/original-sites.ts';
import type { Target } from '../../usage/aggregate/target.ts';
import { importOfAggregate } from '../../usage/tailored/destinations.ts';
import { groupBy } from '../../util/collections.ts';
import { absolute } from '../../workspace/paths.ts';
import type { Overlay } from '../../workspace/program.ts';
import { filePasses, type Pass } from '../pipeline/runner.ts';
import type { LoadedProject } from '../project/loaded-project.ts';

export const layoutPasses = (original: Original | undefined, files: string[]): Pass[] =>
  filePasses(files, ({ source }) =>
    withLinesJoined(
      source.text,
      sitesIn(original, source.path).map(({ line }) => line),
    ),
  );

/**
 * A role place takes the aggregate from where its role came from, and by name. That is wrong for a
 * default export, and may not be how it was written. This sets the `routes` of such places to the
 * bare name, and returns the passes that import that name afterwards.
 */
export function importAsBefore(
  { index, workspace }: LoadedProject,
  { aggregate, original }: Plan,
  target: Target,
  places: RolePlace[],
): Pass[] {
  const hasMoved =
    absolute(workspace.root, aggregate.file) !== target.declaration.getSourceFile().fileName;
  return [...groupBy(places, ({ file }) => file)].flatMap(([file, placesOfFile]) => {
    const source = workspace.program.getSourceFile(absolute(workspace.root, file));
    const wanted = source && importOfAggregate(index, target, source);
    const block = hasMoved ? undefined : original?.imports[file];
    const sites = block ? sitesIn(original, file) : [];
    if (!sites.length && wanted?.imported !== 'default') {
      return [];
    }
    for (const place of placesOfFile) {
      const { written = target.name } = sites.find(({ id }) => id === place.path) ?? sites[0] ?? {};
      place.routes[target.name] = { via: 'scope', name: written };
    }
    return [
      ...filePasses([file], (context) => withRecordedImports(context.source, context.rules, block)),
      ...filePasses([file], (context) =>
        withImports(context.source, context.rules, wanted ? [wanted] : []),
      ),
    ];
  });
}

/**
 * A role takes only the type arguments that its members mention. This gives each place the others
 * from the record, unless they name a type that has gone since.
 */
export function restoreTypeArguments(
  { index }: LoadedProject,
  { aggregate, bases }: Usage,
  original: Original | undefined,
  places: RolePlace[],
): void {
  const stillExists = (text: string): boolean =>
    (text.match(/(?<!['"\w])[A-Z][\w$]*/g) ?? []).every((name) => index.named(name).length > 0);
  for (const place of places) {
    const recorded = original?.sites.find(({ id }) => id === place.path)?.typeArguments ?? [];
    const taken = bases
      .filter(({ name }) => place.roles.includes(name))
      .flatMap(({ typeArguments }) => typeArguments);
    const merged = recorded.map((text, position) =>
      taken.includes(aggregate.typeParameters[position]?.name)
        ? (place.typeArguments[position] ?? text)
        : text,
    );
    if (recorded.every(stillExists) && recorded.length <= aggregate.typeParameters.length) {
      place.typeArguments = [...merged, ...place.typeArguments.slice(merged.length)];
    }
  }
}

/**
 * Gives the aggregate the layout that it had, even one that a formatter would change. This is done
 * only if the whole file is then as it was, so no later edit is lost and nothing is left to verify.
 */
export function withDeclarationAsBefore(
  overlay: Overlay,
  { original }: Plan,
  target: Target,
): Overlay {
  const { fileName } = target.declaration.getSourceFile();
  const undone = overlay.get(fileName);
  if (undone === undefined || !original?.declaration) {
    return overlay;
  }
  const text = withLayoutOf(undone, original.declaration.text);
  return hashOf(text) === original.declaration.file
    ? new Map([...overlay, [fileName, text]])
    : overlay;
}
