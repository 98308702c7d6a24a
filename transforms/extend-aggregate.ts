// Step 2: makes the aggregate extend its roles, and removes the members that moved into them.
import { declaredBy, importBindings } from '../lib/edit/modules/bindings.ts';
import {
  changeImports,
  marksTypes,
  spliceAndPrune,
  type NewImport,
} from '../lib/edit/modules/imports.ts';
import { findAggregate, supertypesOf, type Declared } from '../lib/edit/roles/declarations.ts';
import { heritageText } from '../lib/edit/roles/heritage.ts';
import { bodiesOf, bodyOf, printBody, select, type BodyNode } from '../lib/edit/roles/members.ts';
import { roleReference } from '../lib/edit/roles/role-text.ts';
import { writtenName } from '../lib/edit/syntax/ids.ts';
import { indentAt, lineStart } from '../lib/edit/syntax/lines.ts';
import { spanOf, type Source } from '../lib/edit/syntax/source.ts';
import { defineTransform } from '../lib/edit/transform.ts';
import { specifierTo } from '../lib/model/specifiers.ts';
import { insertion, type Edit } from '../lib/model/splice.ts';
import { InputError } from '../lib/util/errors.ts';

/** The body without the moved members, or nothing if it is left empty. */
function remainder(
  source: Source,
  node: BodyNode,
  moved: string[],
): { text: string; isEmpty: boolean } {
  const body = bodyOf(source, node);
  const kept = select(body, (name) => !moved.includes(name), true);
  const { start, end } = spanOf(node);
  return {
    text:
      kept.length === body.chunks.length
        ? source.text.slice(start, end)
        : printBody(source, body, kept),
    isEmpty: !kept.length,
  };
}

function intersectRoles(
  source: Source,
  declared: Declared,
  roles: string[],
  moved: string[],
): Edit[] {
  const { text, style } = source;
  const parts = supertypesOf(declared);
  const bodies = bodiesOf(declared.node);
  const { start } = spanOf(bodies[0] ?? parts[parts.length - 1]);
  const fits = start - lineStart(text, start) + roles.join(' & ').length < style.width;
  const joined = roles.join(fits ? ' & ' : ` &${style.eol}${indentAt(text, start)}${style.indent}`);
  if (!bodies.length) {
    return [insertion(spanOf(parts[parts.length - 1]).end, ` & ${joined}`)];
  }
  return bodies.map((body, position) => {
    const rest = remainder(source, body, moved);
    if (position === 0) {
      return { ...spanOf(body), text: rest.isEmpty ? joined : `${joined} & ${rest.text}` };
    }
    return rest.isEmpty
      ? { start: spanOf(parts[parts.indexOf(body) - 1]).end, end: spanOf(body).end, text: '' }
      : { ...spanOf(body), text: rest.text };
  });
}

function inheritRoles(
  source: Source,
  declarations: Declared[],
  roles: string[],
  moved: string[],
): Edit[] {
  const [first] = declarations;
  const { node } = first;
  const last = supertypesOf(first).at(-1);
  const isClass = node.type === 'ClassDeclaration';
  const before =
    last ??
    (isClass ? (node.superTypeParameters ?? node.superClass) : undefined) ??
    node.typeParameters ??
    node.id ??
    node;
  const at =
    spanOf(before).end +
    (isClass && !last
      ? (/^(\s*\))*/.exec(source.text.slice(spanOf(before).end))?.[0].length ?? 0)
      : 0);
  const header = source.text.slice(spanOf(supertypesOf(first)[0] ?? node.id ?? node).start, at);
  return [
    insertion(
      at,
      heritageText(
        source,
        at,
        roles,
        last ? undefined : isClass ? 'implements' : 'extends',
        header,
      ),
    ),
    ...declarations
      .flatMap((declared) => bodiesOf(declared.node))
      .map((body) => ({ ...spanOf(body), text: remainder(source, body, moved).text })),
  ];
}

export default defineTransform(
  ({ aggregate, roles }) => (roles.length && !aggregate.external ? [aggregate.file] : []),
  ({ j, source, recipe, rules }) => {
    const { aggregate, module, moved } = recipe;
    const declarations = findAggregate(j, source, aggregate);
    const present = declarations.flatMap(supertypesOf).map((node) => writtenName(source, node));
    const roles = recipe.roles.filter(
      ({ name, composite }) => !composite && !present.includes(name),
    );
    if (!roles.length) {
      return [];
    }
    // Members would be lost if they left before their roles exist.
    const isExtracted = ({ name }: { name: string }): boolean =>
      module
        ? source.text.includes(name) || !declarations[0].statement.type.startsWith('Export')
        : declarations[0].siblings.flatMap(declaredBy).includes(name);
    if (!roles.every(isExtracted)) {
      throw new InputError(
        `The roles of ${aggregate.name} are not declared yet. Run the extract-roles transform first.`,
      );
    }

    const references = roles.map(roleReference);
    const edits =
      aggregate.kind === 'alias'
        ? intersectRoles(source, declarations[0], references, moved)
        : inheritRoles(source, declarations, references, moved);
    if (!module) {
      return edits;
    }
    const imports = roles
      .filter(({ name }) => !importBindings(source).some(({ local }) => local === name))
      .map(({ name }): NewImport => ({
        item: name,
        specifier: specifierTo(source.path, module, rules.extension),
        ...(marksTypes(source, rules) && { kind: 'marked' }),
      }));
    return spliceAndPrune(source, rules, [...changeImports(source, rules, imports, []), ...edits]);
  },
);
