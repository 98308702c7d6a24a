// Declares the roles, and exports them wherever the aggregate is exported. Those of a class are
// exported only where they are needed. The roles are copies: the aggregate keeps its members until
// the next step.
import { z } from 'zod';
import { declaredBy } from '../lib/edit/modules/bindings.ts';
import {
  defaultExport,
  exportedNames,
  exportRoles,
  rolesToExport,
} from '../lib/edit/modules/exports.ts';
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
import { classRoleExports, type RoleExports } from '../lib/solver/class-exports.ts';
import { defineTransform, filesIn, type TransformContext } from '../lib/transform/define.ts';
import { safeName } from '../lib/transform/recipe-check.ts';
import { unique } from '../lib/util/collections.ts';

type Context = TransformContext<{ exported?: RoleExports[] }>;

/** The roles that this file is to export, if it exports the aggregate. */
function exportedBy({ source, recipe: { roles, exported } }: Context): string[] {
  const listed = exported?.find(({ file }) => file === source.path)?.roles ?? [];
  const declared = roles.map(({ name }) => name);
  return exported
    ? unique([...declared.filter((name) => listed.includes(name)), ...listed])
    : declared;
}

const hasExportKeyword = ({ node, statement }: Declared): boolean => statement !== node;

/** Whether a role gets the keyword `export`. It does not where the aggregate stands in a list. */
function takesKeyword(context: Context, declared: Declared, role: string): boolean {
  const { source, recipe } = context;
  const isDefault = defaultExport(source)?.declaration.name === recipe.aggregate.name;
  // Within a namespace, even the same file can reach only what is exported.
  const isWanted = exportedBy(context).includes(role) || recipe.aggregate.scope.length > 0;
  return isWanted && (hasExportKeyword(declared) || isDefault);
}

/** The keywords before a role, which are those of the aggregate. */
function modifiersFor(context: Context, declared: Declared, role: string): string {
  const isExported = takesKeyword(context, declared, role);
  const isAmbient = declared.node.declare && declared.node.type !== 'ClassDeclaration';
  return `${isExported ? 'export ' : ''}${isAmbient ? 'declare ' : ''}`;
}

function declareAbove(context: Context, declarations: Declared[]): Edit[] {
  const { source, recipe } = context;
  const [{ statement, siblings }] = declarations;
  // An injection token with the aggregate's name stays next to it, so the roles go above both.
  let first = siblings.indexOf(statement);
  while (first > 0 && declaredBy(siblings[first - 1]).includes(recipe.aggregate.name)) {
    first--;
  }
  const at = topOf(source, siblings[first]);
  const gap = source.style.eol.repeat(2) + indentAt(source.text, startOf(statement));
  const declared = siblings.flatMap(declaredBy);
  return recipe.roles
    .filter(({ name }) => !declared.includes(name))
    .map((role) => {
      const modifiers = modifiersFor(context, declarations[0], role.name);
      return insertion(at, printRole(source, declarations, recipe, role, modifiers) + gap);
    });
}

/** Exports the roles that an earlier run has declared, and that no other file needed then. */
function exportDeclared(context: Context, aggregate: Declared): Edit[] {
  const isWanted = (name: string): boolean =>
    takesKeyword(context, aggregate, name) && !exportedNames(context.source).includes(name);
  return aggregate.siblings
    .filter(({ type }) => type === 'TSInterfaceDeclaration' || type === 'TSTypeAliasDeclaration')
    .filter((node) =>
      declaredBy(node).some((name) => exportedBy(context).includes(name) && isWanted(name)),
    )
    .map((node) => insertion(startOf(node), 'export '));
}

/** The aggregate's file exports the roles from their module, so no public entry point changes. */
function reExport(context: Context, declared: Declared, module: string): Edit[] {
  const { source, recipe, rules } = context;
  const names = rolesToExport(source, recipe, exportedBy(context));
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

function editRoleModule({ j, source, recipe, rules, open }: Context): string {
  const { aggregate, sites } = recipe;
  if (aggregate.external) {
    // A new module copies its style from one of the user's files, and not from the dependency.
    const styleModel = sites.length ? open(sites[0].file) : source;
    return pickRolesInto(source, styleModel, recipe, rules);
  }
  const home = open(aggregate.file);
  return moveRolesInto(source, home, findAggregate(j, home, aggregate), recipe, rules);
}

function editAggregateFile(context: Context): Edit[] {
  const { j, source, recipe, rules } = context;
  const declarations = findAggregate(j, source, recipe.aggregate);
  if (recipe.module) {
    return reExport(context, declarations[0], recipe.module);
  }
  // Without the keyword, the aggregate may still be exported by a list: `export { Store }`.
  const exports = hasExportKeyword(declarations[0])
    ? []
    : exportRoles(source, recipe, rules, exportedBy(context));
  return [
    ...declareAbove(context, declarations),
    ...exportDeclared(context, declarations[0]),
    ...exports,
  ];
}

export default defineTransform({
  step: 'extract',
  order: 10,
  part: {
    from: (resolution) => ({ exported: classRoleExports(resolution) }),
    schema: z.object({
      exported: z.array(z.object({ file: z.string(), roles: z.array(safeName) })).optional(),
    }),
  },
  filesOf({ aggregate, module, barrels, roles, exported }) {
    if (!roles.length) {
      return filesIn(exported ?? []);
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
    return exportRoles(source, recipe, rules, exportedBy(context));
  },
});
