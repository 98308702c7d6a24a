// Warns when a change takes a type away from the users of a published package, whom it cannot see.
import { ts } from 'ts-morph';
import type { Target } from '../../usage/aggregate/target.ts';
import type { ProgramIndex } from '../../usage/program-index.ts';
import { groupBy, unique } from '../../util/collections.ts';
import { resolveAlias } from '../../util/symbols.ts';
import { series } from '../../util/wording.ts';
import type { LoadedProject } from '../project/loaded-project.ts';

/** Whether the file hands out the type, under any name, or declares it globally. */
function exportsType({ checker }: ProgramIndex, file: ts.SourceFile, type: Target): boolean {
  const module = checker.getSymbolAtLocation(file);
  if (!module) {
    return file === type.declaration.getSourceFile();
  }
  const namespace = ts.findAncestor(type.declaration, ts.isModuleDeclaration);
  const isInOwnNamespace = namespace?.getSourceFile() === file;
  const container = (isInOwnNamespace && checker.getSymbolAtLocation(namespace.name)) || module;
  return checker
    .getExportsOfModule(container)
    .some((one) => resolveAlias(checker, one) === type.symbol);
}

/** A published package may export a type that a private one declares. */
function publishersOf(index: ProgramIndex, type: Target): string[] {
  const { files, packageOf } = index.workspace;
  const mayExport = (file: ts.SourceFile): boolean =>
    file === type.declaration.getSourceFile() || file.statements.some(ts.isExportDeclaration);
  return unique(
    files
      .filter((file) => mayExport(file) && packageOf(file.fileName).published)
      .filter((file) => exportsType(index, file, type))
      .map((file) => packageOf(file.fileName).name),
  );
}

/** `action` is what happens to the types, as in `Removing`. */
export function warnIfPublished(
  { index, warn }: LoadedProject,
  types: Target[],
  action: string,
): void {
  const exports = types.flatMap((type) =>
    publishersOf(index, type).map((publisher) => ({ publisher, name: type.name })),
  );
  for (const [publisher, exported] of groupBy(exports, (one) => one.publisher)) {
    warn(
      `The published package ${publisher} exports ${series(exported.map(({ name }) => name))}. ` +
        `${action} ${exported.length > 1 ? 'them' : 'it'} is a breaking change for its users, ` +
        'so release this as a major version.',
    );
  }
}
