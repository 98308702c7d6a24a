// Makes the aggregate extend its roles, and removes the members that the roles now declare. Its
// type stays the same, so no consumer notices. With `get` in Reader, and `size` in no role:
//
//   interface Store { get(); size() }   ->   interface Store extends Reader { size() }
//   type Store = { get(); size() }      ->   type Store = Reader & { size() }
//   class Store { ... }                 ->   class Store implements Reader { ... }
import type * as t from '@babel/types';
import { declaredBy, importBindings } from '../lib/edit/modules/bindings.ts';
import {
  changeImports,
  marksTypes,
  spliceAndPrune,
  type NewImport,
} from '../lib/edit/modules/imports.ts';
import { findAggregate, supertypesOf, type Declared } from '../lib/edit/roles/declarations.ts';
import { firstSupertypes, moreSupertypes } from '../lib/edit/roles/heritage.ts';
import { bodiesOf, bodyOf, printBody, select, type BodyNode } from '../lib/edit/roles/members.ts';
import { roleReference } from '../lib/edit/roles/role-text.ts';
import { excuseIfEmpty } from '../lib/edit/roles/sole-role.ts';
import { extentOf } from '../lib/edit/syntax/comments.ts';
import { writtenName } from '../lib/edit/syntax/ids.ts';
import { indentAt, lineStart, withBlankLine } from '../lib/edit/syntax/lines.ts';
import { parseSource, spanOf, startOf, textOf, type Source } from '../lib/edit/syntax/source.ts';
import type { RoleRecipe } from '../lib/model/recipe.ts';
import { specifierTo } from '../lib/model/specifiers.ts';
import { deletion, insertion, splice, type Edit } from '../lib/model/splice.ts';
import { defineTransform, type TransformContext } from '../lib/transform/define.ts';
import { InputError } from '../lib/util/errors.ts';

/** A body, braces included, without the members that have moved into roles. */
function bodyWithout(
  source: Source,
  node: BodyNode,
  moved: string[],
): { text: string; isEmpty: boolean } {
  const body = bodyOf(source, node);
  const staying = select(body, (name) => !moved.includes(name), { looseComments: true });
  const isUntouched = staying.length === body.chunks.length;
  return {
    text: isUntouched ? textOf(source, node) : printBody(source, body, staying),
    isEmpty: staying.length === 0,
  };
}

/** `A & B`, to be written at the offset `at`. If that does not fit, each role gets a line. */
function joinRoles({ text, style }: Source, at: number, roles: string[]): string {
  const oneLine = roles.join(' & ');
  const column = at - lineStart(text, at);
  if (column + oneLine.length < style.width) {
    return oneLine;
  }
  return roles.join(` &${style.eol}${indentAt(text, at)}${style.indent}`);
}

/** An alias is an intersection of named types and bodies. The roles go before its first body. */
function extendAlias(source: Source, alias: Declared, roles: string[], moved: string[]): Edit[] {
  const parts = supertypesOf(alias);
  const [firstBody, ...laterBodies] = bodiesOf(alias.node);
  if (!firstBody) {
    const lastPart = spanOf(parts[parts.length - 1]);
    return [insertion(lastPart.end, ` & ${joinRoles(source, lastPart.start, roles)}`)];
  }

  const joined = joinRoles(source, spanOf(firstBody).start, roles);
  const rest = bodyWithout(source, firstBody, moved);
  const edits: Edit[] = [
    { ...spanOf(firstBody), text: rest.isEmpty ? joined : `${joined} & ${rest.text}` },
  ];
  for (const body of laterBodies) {
    const { text, isEmpty } = bodyWithout(source, body, moved);
    const previousPart = parts[parts.indexOf(body) - 1];
    // An emptied body goes together with the `&` before it.
    edits.push(
      isEmpty
        ? deletion({ start: spanOf(previousPart).end, end: spanOf(body).end })
        : { ...spanOf(body), text },
    );
  }
  return edits;
}

/** Where `implements` goes: after the class's name, its type parameters and its superclass. */
function endOfClassHeading({ text }: Source, node: t.ClassDeclaration): number {
  const last =
    node.superTypeParameters ?? node.superClass ?? node.typeParameters ?? node.id ?? node;
  const { end } = spanOf(last);
  // A superclass may stand in parentheses, which are not part of its node.
  const closingParentheses = /^(\s*\))*/.exec(text.slice(end))?.[0] ?? '';
  return end + closingParentheses.length;
}

/** Adds the roles to the list after `extends` or `implements`, or starts that list. */
function listRoles(source: Source, declared: Declared, roles: string[]): Edit {
  const { node } = declared;
  const listed = supertypesOf(declared);
  if (listed.length) {
    const at = spanOf(listed[listed.length - 1]).end;
    return insertion(at, moreSupertypes(source, listed, at, roles));
  }
  if (node.type === 'ClassDeclaration') {
    const at = endOfClassHeading(source, node);
    return insertion(at, firstSupertypes(source, 'implements', at, roles));
  }
  const at = spanOf(node.typeParameters ?? node.id).end;
  return insertion(at, firstSupertypes(source, 'extends', at, roles));
}

/** Takes the moved members out of a declaration. A later one goes if nothing is left of it. */
function removeMoved(
  source: Source,
  declared: Declared,
  isFirst: boolean,
  moved: string[],
): Edit[] {
  const { node, statement } = declared;
  const { start, end } = extentOf(source, statement);
  const hasComments = start < startOf(statement) || end > spanOf(statement).end;
  const hasOtherContent = isFirst || supertypesOf(declared).length > 0 || hasComments;
  return bodiesOf(node).map((body) => {
    const { text, isEmpty } = bodyWithout(source, body, moved);
    return isEmpty && !hasOtherContent && text !== textOf(source, body)
      ? deletion(withBlankLine(source.text, spanOf(statement)))
      : { ...spanOf(body), text };
  });
}

/** An interface may be declared several times. The first lists the roles, and all lose members. */
function extendInterfaceOrClass(
  source: Source,
  declarations: Declared[],
  roles: string[],
  moved: string[],
): Edit[] {
  return [
    listRoles(source, declarations[0], roles),
    ...declarations.flatMap((one, position) => removeMoved(source, one, position === 0, moved)),
  ];
}

/** Gives a lint directive to each declaration that the step has left as an empty interface. */
function withExcuses({ j, source, recipe, rules }: TransformContext, text: string): string {
  const { aggregate } = recipe;
  if (!aggregate.emptyInterfaceRule) {
    return text;
  }
  const extended = parseSource(source.path, text, rules);
  const declarations = findAggregate(j, extended, aggregate);
  return splice(
    text,
    declarations.flatMap((one) => excuseIfEmpty(extended, one, aggregate)),
  );
}

/** The stock runner can be given the steps out of order. Members would then be lost. */
function refuseUnlessExtracted(
  { recipe, open }: TransformContext,
  { siblings }: Declared,
  roles: RoleRecipe[],
): void {
  const statements = recipe.module ? open(recipe.module).ast.program.body : siblings;
  const declared = statements.flatMap(declaredBy);
  if (!roles.every(({ name }) => declared.includes(name))) {
    throw new InputError(
      `The roles of ${recipe.aggregate.name} are not declared yet. ` +
        'Run the extract-roles transform first.',
    );
  }
}

function importRoles(
  { source, rules }: TransformContext,
  module: string,
  roles: RoleRecipe[],
): Edit[] {
  const imported = importBindings(source).map(({ local }) => local);
  const specifier = specifierTo(source.path, module, rules.extension);
  const kind = marksTypes(source, rules) ? 'marked' : undefined;
  const additions = roles
    .filter(({ name }) => !imported.includes(name))
    .map(({ name }): NewImport => ({ item: name, specifier, kind }));
  return changeImports(source, rules, additions, []);
}

export default defineTransform({
  step: 'extend',
  order: 10,
  filesOf: ({ aggregate, roles }) => (roles.length && !aggregate.external ? [aggregate.file] : []),
  edit(context) {
    const { j, source, recipe, rules } = context;
    const { aggregate, module, moved } = recipe;
    const declarations = findAggregate(j, source, aggregate);
    const extended = declarations.flatMap(supertypesOf).map((node) => writtenName(source, node));
    const roles = recipe.roles.filter(
      ({ name, composite }) => !composite && !extended.includes(name),
    );
    if (!roles.length) {
      return [];
    }
    refuseUnlessExtracted(context, declarations[0], roles);

    const references = roles.map(roleReference);
    const edits =
      declarations[0].node.type === 'TSTypeAliasDeclaration'
        ? extendAlias(source, declarations[0], references, moved)
        : extendInterfaceOrClass(source, declarations, references, moved);
    // If the members have left this file, the imports that only they used go too.
    const text = module
      ? spliceAndPrune(source, rules, [...importRoles(context, module, roles), ...edits])
      : splice(source.text, edits);
    return withExcuses(context, text);
  },
});
