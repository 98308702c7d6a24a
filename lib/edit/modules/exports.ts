// Adds roles to the export lists that name the aggregate, and takes types out of such lists.
import type * as t from '@babel/types';
import type { Recipe } from '../../model/recipe.ts';
import { deletion, splice, type Edit } from '../../model/splice.ts';
import type { ImportRules } from '../../model/usage.ts';
import { keyName } from '../syntax/ids.ts';
import { withBlankLine } from '../syntax/lines.ts';
import { bracesOf, editList } from '../syntax/lists.ts';
import { parseSource, spanOf, type Source } from '../syntax/source.ts';
import { allStatements } from '../syntax/statements.ts';
import { declaredBy, importBindings } from './bindings.ts';
import { listStatement, statementAfter } from './import-statements.ts';
import { changeImports, marksTypes, spliceAndPrune, type NewImport } from './imports.ts';

const exportLists = ({ ast }: Source): t.ExportNamedDeclaration[] =>
  allStatements(ast.program.body).filter((node) => node.type === 'ExportNamedDeclaration');

export const exportedNames = (source: Source): string[] =>
  exportLists(source).flatMap((statement) => [
    ...declaredBy(statement),
    ...statement.specifiers.flatMap(({ exported }) => keyName(exported) ?? []),
  ]);

/** Whether a list with no `from` exports this name of the file's own scope. */
export const exportsLocalName = (source: Source, name: string): boolean => {
  const found = findExport(source, name);
  return found !== undefined && !found.statement.source && found.node.local.name === name;
};

/** `export default Name`. */
export const defaultExport = ({
  ast,
}: Source): (t.ExportDefaultDeclaration & { declaration: t.Identifier }) | undefined =>
  ast.program.body.find(
    (node): node is t.ExportDefaultDeclaration & { declaration: t.Identifier } =>
      node.type === 'ExportDefaultDeclaration' && node.declaration.type === 'Identifier',
  );

function findExport(
  source: Source,
  name: string,
): { statement: t.ExportNamedDeclaration; node: t.ExportSpecifier } | undefined {
  for (const statement of exportLists(source)) {
    const node = statement.specifiers.find(
      (one) => one.type === 'ExportSpecifier' && keyName(one.exported) === name,
    );
    if (node?.type === 'ExportSpecifier') {
      return { statement, node };
    }
  }
  return undefined;
}

function changeList(
  source: Source,
  statement: t.ExportNamedDeclaration,
  node: t.Node,
  add: string[],
  removes: boolean,
): Edit[] {
  const items = statement.specifiers.map(spanOf);
  const anchor = items[statement.specifiers.findIndex((one) => one === node)];
  return editList(source, {
    inside: bracesOf(source, spanOf(statement)) ?? anchor,
    items,
    add,
    remove: removes ? [anchor] : [],
    anchor,
  });
}

/** `import { Store } from './store'; export default Store` gets an export of the roles after it. */
function exportAfterDefault(source: Source, names: string[]): Edit[] {
  const statement = defaultExport(source);
  const imported = importBindings(source).find(
    ({ local }) => local === statement?.declaration.name,
  );
  if (!imported) {
    return [];
  }
  return [
    statementAfter(
      source,
      statement,
      listStatement(source, 'export type', names, imported.specifier),
    ),
  ];
}

/** Those of `roles` that the file exports neither by name nor through an `export *`. */
export function rolesToExport(source: Source, recipe: Recipe, roles: string[]): string[] {
  const { aggregate, module, barrels, starExports = [] } = recipe;
  const exporters = [aggregate.file, module, ...barrels.map(({ file }) => file)];
  if (starExports.some(({ file, from }) => file === source.path && exporters.includes(from))) {
    return [];
  }
  const present = exportedNames(source);
  return roles.filter((name) => !present.includes(name));
}

/** Exports the roles in the way that this file exports the aggregate. */
export function exportRoles(
  source: Source,
  recipe: Recipe,
  rules: ImportRules,
  roles: string[],
): Edit[] {
  const names = rolesToExport(source, recipe, roles);
  if (!names.length) {
    return [];
  }
  const barrel = recipe.barrels.find(({ file }) => file === source.path);
  const found = findExport(source, barrel?.exported ?? '');
  if (!found) {
    return exportAfterDefault(source, names);
  }

  const { statement, node } = found;
  const { isValue } = recipe.aggregate;
  // If the file imports the aggregate in order to export it, it must import the roles too.
  const beside = statement.source
    ? undefined
    : importBindings(source).find(({ local }) => local === node.local.name);
  const kind = isValue && marksTypes(source, rules) ? 'marked' : undefined;
  // In a run over several types, the file's own sites have imported their roles by now.
  const imported = importBindings(source).map(({ local }) => local);
  const imports = beside
    ? names
        .filter((name) => !imported.includes(name))
        .map((item): NewImport => ({ item, beside, specifier: beside.specifier, kind }))
    : [];
  const importEdits = changeImports(source, rules, imports, []);

  // A compiler that sees one file at a time takes each unmarked name for a value.
  const isUnmarkedLocal = rules.marked && !statement.source && !beside?.typeOnly;
  const needsMark =
    statement.exportKind !== 'type' && (node.exportKind === 'type' || isValue || isUnmarkedLocal);
  const marksInline = statement.specifiers.some(
    (one) => one.type === 'ExportSpecifier' && one.exportKind === 'type',
  );
  if (needsMark && !marksInline) {
    const text = listStatement(source, 'export type', names, statement.source?.value);
    return [...importEdits, statementAfter(source, statement, text)];
  }
  const items = names.map((name) => (needsMark ? `type ${name}` : name));
  return [...importEdits, ...changeList(source, statement, node, items, false)];
}

/** Takes a name out of this file's exports. */
function removeExport(source: Source, name: string, rules: ImportRules): Edit[] {
  const found = findExport(source, name);
  const statement = found?.statement ?? (name === 'default' ? defaultExport(source) : undefined);
  if (!statement) {
    return [];
  }
  const staysInJavaScript = rules.preserved && found?.statement.exportKind !== 'type';
  if (found && (found.statement.specifiers.length > 1 || staysInJavaScript)) {
    return changeList(source, found.statement, found.node, [], true);
  }
  return [deletion(withBlankLine(source.text, spanOf(statement)))];
}

/** The file's text without the exports and imports of types that are gone. */
export function withoutNames(
  source: Source,
  rules: ImportRules,
  exported: string[],
  locals: string[],
): string {
  let rest = source;
  for (const name of exported) {
    const text = spliceAndPrune(rest, rules, removeExport(rest, name, rules));
    rest = parseSource(source.path, text, rules);
  }
  // An import that only a comment uses is not pruned, and would point at nothing.
  const dangling = importBindings(rest).filter(({ local }) => locals.includes(local));
  return splice(rest.text, changeImports(rest, rules, [], dangling));
}
