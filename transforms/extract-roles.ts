// Declares the roles, and exports them wherever the aggregate is exported. The roles are copies:
// the aggregate keeps its members until the next step.
import { declaredBy } from '../lib/edit/modules/bindings.ts';
import { defaultExport, exportRoles, rolesToExport } from '../lib/edit/modules/exports.ts';
import { listStatement, statementAfter } from '../lib/edit/modules/import-statements.ts';
import { findAggregate, type Declared } from '../lib/edit/roles/declarations.ts';
import { moveRolesInto, pickRolesInto } from '../lib/edit/roles/role-module.ts';
import { printRole } from '../lib/edit/roles/role-text.ts';
import { topOf } from '../lib/edit/syntax/comments.ts';
import { indentAt } from '../lib/edit/syntax/lines.ts';
import { startOf } from '../lib/edit/syntax/source.ts';
import { importStatements } from '../lib/edit/syntax/statements.ts';
import { specifierTo } from '../lib/model/specifiers.ts';
import { insertion, type Edit } from '../lib/model/splice.ts';
import { defineTransform, filesIn, type TransformContext } from '../lib/transform/define.ts';

const hasExportKeyword = ({ node, statement }: Declared): boolean => statement !== node;

/** The keywords before each role, which are those of the aggregate. */
function modifiersFor({ source, recipe }: TransformContext, declared: Declared): string {
  const isExported =
    hasExportKeyword(declared) || defaultExport(source)?.declaration.name === recipe.aggregate.name;
  const isAmbient = declared.node.declare && declared.node.type !== 'ClassDeclaration';
  return `${isExported ? 'export ' : ''}${isAmbient ? 'declare ' : ''}`;
}

function declareAbove(context: TransformContext, declarations: Declared[]): Edit[] {
  const { source, recipe } = context;
  const [{ statement, siblings }] = declarations;
  // An injection token with the aggregate's name stays next to it, so the roles go above both.
  let first = siblings.indexOf(statement);
  while (first > 0 && declaredBy(siblings[first - 1]).includes(recipe.aggregate.name)) {
    first--;
  }
  const at = topOf(source, siblings[first]);
  const modifiers = modifiersFor(context, declarations[0]);
  const gap = source.style.eol.repeat(2) + indentAt(source.text, startOf(statement));
  const declared = siblings.flatMap(declaredBy);
  return recipe.roles
    .filter(({ name }) => !declared.includes(name))
    .map((role) => insertion(at, printRole(source, declarations, recipe, role, modifiers) + gap));
}

/** The aggregate's file exports the roles from their module, so no public entry point changes. */
function reExport(
  { source, recipe, rules }: TransformContext,
  declared: Declared,
  module: string,
): Edit[] {
  const names = rolesToExport(source, recipe);
  const isExported = hasExportKeyword(declared) || filesIn(recipe.barrels).includes(source.path);
  if (!names.length || !isExported) {
    return [];
  }
  const { eol } = source.style;
  const text = listStatement(
    source,
    'export type',
    names,
    specifierTo(source.path, module, rules.extension),
  );
  const lastImport = importStatements(source).at(-1);
  return [statementAfter(source, lastImport, lastImport ? eol + text : text + eol)];
}

function editRoleModule({ j, source, recipe, rules, open }: TransformContext): string {
  const { aggregate, sites } = recipe;
  if (aggregate.external) {
    // A new module copies its style from one of the user's files, and not from the dependency.
    const styleModel = sites.length ? open(sites[0].file) : source;
    return pickRolesInto(source, styleModel, recipe, rules);
  }
  const home = open(aggregate.file);
  return moveRolesInto(source, home, findAggregate(j, home, aggregate), recipe, rules);
}

function editAggregateFile(context: TransformContext): Edit[] {
  const { j, source, recipe, rules } = context;
  const declarations = findAggregate(j, source, recipe.aggregate);
  if (recipe.module) {
    return reExport(context, declarations[0], recipe.module);
  }
  // Without the keyword, the aggregate may still be exported by a list: `export { Store }`.
  const exports = hasExportKeyword(declarations[0]) ? [] : exportRoles(source, recipe, rules);
  return [...declareAbove(context, declarations), ...exports];
}

export default defineTransform({
  step: 'extract',
  order: 10,
  filesOf({ aggregate, module, barrels, roles }) {
    if (!roles.length) {
      return [];
    }
    return [
      ...(module ? [module] : []),
      ...(aggregate.external ? [] : [aggregate.file]),
      ...filesIn(barrels),
    ];
  },
  edit(context) {
    const { source, recipe, rules } = context;
    if (source.path === recipe.module) {
      return editRoleModule(context);
    }
    if (source.path === recipe.aggregate.file) {
      return editAggregateFile(context);
    }
    return exportRoles(source, recipe, rules);
  },
});
