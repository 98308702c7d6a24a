// Finds the files that will export the roles without a line of their own, because they have an
// `export *` that leads to a file which exports them:
//
//   export * from './store';             // gives the roles, as they are declared beside Store
//   export { Store as Db } from './store';
import { ts } from 'ts-morph';
import type { Usage } from '../../model/usage.ts';
import { reachable, unique } from '../../util/collections.ts';
import type { ProgramIndex } from '../program-index.ts';
import { fileOf, type Target } from './target.ts';

type Export = ts.ExportSpecifier | ts.ExportAssignment;

/** The files that a file's own `export *` statements name. */
function starredBy({ checker }: ProgramIndex, file: ts.SourceFile): ts.SourceFile[] {
  return file.statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause, moduleSpecifier }) => (exportClause ? [] : (moduleSpecifier ?? [])))
    .flatMap((specifier) => checker.getSymbolAtLocation(specifier)?.declarations ?? [])
    .filter(ts.isSourceFile);
}

const allStarredBy = (index: ProgramIndex, file: ts.SourceFile): Set<ts.SourceFile> =>
  reachable(starredBy(index, file), (other) => starredBy(index, other));

/** The files through whose imports and exports an export gets the aggregate. */
function filesBehind({ checker }: ProgramIndex, node: Export): ts.SourceFile[] {
  const name = ts.isExportSpecifier(node) ? node.name : node.expression;
  const next = (symbol: ts.Symbol | undefined): (ts.Symbol | undefined)[] =>
    symbol && symbol.flags & ts.SymbolFlags.Alias
      ? [checker.getImmediateAliasedSymbol(symbol)]
      : [];
  return [...reachable([checker.getSymbolAtLocation(name)], next)]
    .flatMap((symbol) => symbol?.declarations ?? [])
    .map((declaration) => declaration.getSourceFile());
}

/** `exports` name the aggregate in editable export lists. `module` is the roles' own file. */
export function starExportsOf(
  index: ProgramIndex,
  target: Target,
  exports: Export[],
  module: string | undefined,
): NonNullable<Usage['starExports']> {
  const home = target.declaration.getSourceFile();
  if (target.declaration.parent !== home) {
    return [];
  }
  const roleFile = module ? index.workspace.program.getSourceFile(module) : undefined;
  const atTop = exports.filter((node) => !ts.findAncestor(node, ts.isModuleDeclaration));
  const barrels = atTop.map((node) => node.getSourceFile());

  function sourceOfRoles(file: ts.SourceFile): ts.SourceFile | undefined {
    const starred = allStarredBy(index, file);
    // A barrel that leads back to this file might in turn count on this file for the roles.
    const givesRoles = (node: Export): boolean =>
      starred.has(node.getSourceFile()) &&
      !filesBehind(index, node).includes(file) &&
      !allStarredBy(index, node.getSourceFile()).has(file);
    if (file !== home && starred.has(home)) {
      return home;
    }
    const barrel = atTop.find(givesRoles)?.getSourceFile();
    return barrel ?? (roleFile && starred.has(roleFile) ? roleFile : undefined);
  }

  return unique([home, ...barrels]).flatMap((file) => {
    const source = sourceOfRoles(file);
    return source ? [{ file: fileOf(index, file), from: fileOf(index, source) }] : [];
  });
}
