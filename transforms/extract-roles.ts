// Step 1: declares the roles, and exports them wherever the aggregate is exported.
import { declaredBy, importStatements } from '../lib/edit/modules/bindings.ts';
import { defaultExport, exportedNames, exportRoles } from '../lib/edit/modules/exports.ts';
import { listStatement, statementAfter } from '../lib/edit/modules/imports.ts';
import { findAggregate, type Declared } from '../lib/edit/roles/declarations.ts';
import { moveRolesInto, pickRolesInto } from '../lib/edit/roles/role-module.ts';
import { printRole } from '../lib/edit/roles/role-text.ts';
import { topOf } from '../lib/edit/syntax/comments.ts';
import { indentAt } from '../lib/edit/syntax/lines.ts';
import { startOf } from '../lib/edit/syntax/source.ts';
import { defineTransform, filesIn, type TransformContext } from '../lib/edit/transform.ts';
import type { Recipe } from '../lib/model/recipe.ts';
import { specifierTo } from '../lib/model/specifiers.ts';
import { insertion, type Edit } from '../lib/model/splice.ts';

function declareAbove({ source, recipe }: TransformContext, declarations: Declared[]): Edit[] {
  const [{ node, statement, siblings }] = declarations;
  const { name } = recipe.aggregate;
  const roles = recipe.roles.filter((role) => !siblings.flatMap(declaredBy).includes(role.name));
  const isExported = statement !== node || defaultExport(source)?.declaration.name === name;
  const modifiers = `${isExported ? 'export ' : ''}${node.declare && node.type !== 'ClassDeclaration' ? 'declare ' : ''}`;
  // An injection token of the same name stays next to its type.
  let first = siblings.indexOf(statement);
  while (first > 0 && declaredBy(siblings[first - 1]).includes(name)) {
    first--;
  }
  const gap = source.style.eol + source.style.eol + indentAt(source.text, startOf(statement));
  return roles.map((role) =>
    insertion(
      topOf(source, siblings[first]),
      printRole(source, declarations, recipe, role, modifiers) + gap,
    ),
  );
}

/** Roles in a module of their own stay reachable through the aggregate's, so that no public entry point changes. */
function reExport(
  { source, recipe, rules }: TransformContext,
  [{ node, statement }]: Declared[],
  module: string,
): Edit[] {
  const names = recipe.roles
    .map(({ name }) => name)
    .filter((name) => !exportedNames(source).includes(name));
  if (!names.length || (statement === node && !filesIn(recipe.barrels).includes(source.path))) {
    return [];
  }
  const text = listStatement(
    source,
    'export type',
    names,
    specifierTo(source.path, module, rules.extension),
  );
  const lastImport = importStatements(source).at(-1);
  return [
    statementAfter(
      source,
      lastImport,
      lastImport ? source.style.eol + text : text + source.style.eol,
    ),
  ];
}

function filesOf({ aggregate, module, barrels, roles }: Recipe): string[] {
  return roles.length
    ? [
        ...(module ? [module] : []),
        ...(aggregate.external ? [] : [aggregate.file]),
        ...filesIn(barrels),
      ]
    : [];
}

export default defineTransform(filesOf, (context) => {
  const { j, source, recipe, rules, open } = context;
  const { aggregate, module } = recipe;
  if (source.path === module) {
    if (aggregate.external) {
      return pickRolesInto(
        source,
        recipe.sites[0] ? open(recipe.sites[0].file) : source,
        recipe,
        rules,
      );
    }
    const home = open(aggregate.file);
    return moveRolesInto(source, home, findAggregate(j, home, aggregate), recipe, rules);
  }
  if (source.path !== aggregate.file) {
    return exportRoles(source, recipe, rules);
  }
  const declarations = findAggregate(j, source, aggregate);
  if (module) {
    return reExport(context, declarations, module);
  }
  const isListed = declarations[0].statement === declarations[0].node;
  return [
    ...declareAbove(context, declarations),
    ...(isListed ? exportRoles(source, recipe, rules) : []),
  ];
});
