// Keeps export lists in step with the aggregate.
import type * as t from '@babel/types';
import type { Recipe } from '../../model/recipe.ts';
import { deletion, splice, type Edit } from '../../model/splice.ts';
import type { ImportRules } from '../../model/usage.ts';
import { keyName } from '../syntax/ids.ts';
import { withBlankLine } from '../syntax/lines.ts';
import { bracesOf, editList } from '../syntax/lists.ts';
import { parseSource, spanOf, type Source } from '../syntax/source.ts';
import { allStatements, declaredBy, importBindings } from './bindings.ts';
import {
  changeImports,
  listStatement,
  marksTypes,
  spliceAndPrune,
  statementAfter,
  type NewImport,
} from './imports.ts';

const exportLists = ({ ast }: Source): t.ExportNamedDeclaration[] =>
  allStatements(ast.program.body).filter((node) => node.type === 'ExportNamedDeclaration');

export const exportedNames = (source: Source): string[] =>
  exportLists(source).flatMap((statement) => [
    ...declaredBy(statement),
    ...statement.specifiers.flatMap(({ exported }) => keyName(exported) ?? []),
  ]);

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

/** Exports the roles the way that this file exports the aggregate. */
export function exportRoles(source: Source, recipe: Recipe, rules: ImportRules): Edit[] {
  const exported = recipe.barrels.find(({ file }) => file === source.path)?.exported ?? '';
  const present = exportedNames(source);
  const names = recipe.roles.map(({ name }) => name).filter((name) => !present.includes(name));
  const found = findExport(source, exported);
  const local = found ? found.node.local.name : defaultExport(source)?.declaration.name;
  const beside = found?.statement.source
    ? undefined
    : importBindings(source).find((binding) => binding.local === local);
  if (!names.length || !local) {
    return [];
  }
  if (!found) {
    return beside
      ? [
          statementAfter(
            source,
            defaultExport(source),
            listStatement(source, 'export type', names, beside.specifier),
          ),
        ]
      : [];
  }

  const { statement, node } = found;
  // A compiler that sees one file at a time would look for a value behind each name that stands beside one.
  const needsMark =
    statement.exportKind !== 'type' &&
    (node.exportKind === 'type' ||
      recipe.aggregate.isValue ||
      (rules.marked && !statement.source && !beside?.typeOnly));
  const imports = names.map((item): NewImport => ({
    item,
    beside,
    specifier: beside?.specifier ?? '',
    ...(recipe.aggregate.isValue && marksTypes(source, rules) && { kind: 'marked' }),
  }));
  const isInline = statement.specifiers.some(
    (one) => one.type === 'ExportSpecifier' && one.exportKind === 'type',
  );
  return [
    ...(beside ? changeImports(source, rules, imports, []) : []),
    ...(needsMark && !isInline
      ? [
          statementAfter(
            source,
            statement,
            listStatement(source, 'export type', names, statement.source?.value),
          ),
        ]
      : changeList(
          source,
          statement,
          node,
          names.map((name) => (needsMark ? `type ${name}` : name)),
          false,
        )),
  ];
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

/** The text without these exports and imports of types that are gone. */
export function withoutNames(
  source: Source,
  rules: ImportRules,
  exported: string[],
  locals: string[],
): string {
  const rest = exported.reduce(
    (now, name) =>
      parseSource(now.path, spliceAndPrune(now, rules, removeExport(now, name, rules)), rules),
    source,
  );
  // Imports that nothing but a comment uses would be left dangling.
  const dangling = importBindings(rest).filter(({ local }) => locals.includes(local));
  return splice(rest.text, changeImports(rest, rules, [], dangling));
}
