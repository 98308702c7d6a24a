// Prints the declarations of roles.
import type * as t from '@babel/types';
import type { Recipe, RoleRecipe } from '../../model/recipe.ts';
import { applied } from '../../util/wording.ts';
import {
  directiveAbove,
  leadingCommentsAt,
  rangesOver,
  repeatedTagsIn,
  topOf,
  withinRanges,
} from '../syntax/comments.ts';
import { docComment } from '../syntax/doc-comment.ts';
import { keyType, requoted } from '../syntax/fragments.ts';
import { indentAt, isMultiLine } from '../syntax/lines.ts';
import { commentsIn, spanOf, startOf, textOf, type Source } from '../syntax/source.ts';
import type { Style } from '../syntax/style.ts';
import { classMemberTexts } from './class-members.ts';
import type { Declared } from './declarations.ts';
import {
  bodiesOf,
  bodyOf,
  printBody,
  select,
  type Body,
  type BodyNode,
  type Chunk,
} from './members.ts';

export const roleReference = ({ name, typeParameters }: RoleRecipe): string =>
  applied(name, typeParameters);

/** The role's doc comment with the line break after it, and its name with its type parameters. */
function heading(
  recipe: Recipe,
  role: RoleRecipe,
  style: Style,
  indent: string,
  tags: string[],
): { doc: string; name: string } {
  const parameters = recipe.aggregate.typeParameters
    .filter(({ name }) => role.typeParameters.includes(name))
    .map(({ text }) => text);
  const paragraphs = [
    ...(role.doc ? [role.doc] : []),
    ...(role.doc && tags.length ? [''] : []),
    ...tags,
  ];
  return {
    doc: paragraphs.length ? docComment(paragraphs, style, indent) + style.eol + indent : '',
    name: parameters.length ? `${role.name}<${parameters.join(', ')}>` : role.name,
  };
}

/**
 * The body of one part of an alias. If all its members move, that part is deleted from the alias,
 * so its first member takes along the comments that stood before the part.
 */
function withCommentsBefore(
  source: Source,
  declaration: Declared['node'],
  node: BodyNode,
  moved: string[],
): Body {
  const body = bodyOf(source, node);
  const { typeAnnotation: whole } = declaration as t.TSTypeAliasDeclaration;
  const parts: t.Node[] = whole?.type === 'TSIntersectionType' ? whole.types : [];
  const isEmptied =
    node !== bodiesOf(declaration)[0] &&
    body.chunks.every(({ name }) => name !== undefined && moved.includes(name));
  const previous = isEmptied && body.chunks.length ? parts[parts.indexOf(node) - 1] : undefined;
  const comments = previous
    ? commentsIn(source, { start: spanOf(previous).end, end: spanOf(node).start })
    : [];
  if (!comments.length) {
    return body;
  }
  const [first, ...rest] = body.chunks;
  const text = [...comments.map((comment) => textOf(source, comment)), first.text].join(
    body.lineGap ?? source.style.eol,
  );
  return { ...body, chunks: [{ ...first, text }, ...rest] };
}

/** The read-only view of a property. Of a getter and a setter, that is the getter. */
function asView(chunk: Chunk): Chunk[] {
  const comments = /^(\s|\/\*[^]*?\*\/|\/\/.*)*/.exec(chunk.text)?.[0] ?? '';
  const member = chunk.text.slice(comments.length);
  const accessor = /^([gs]et)\s+[^\s:?]/.exec(member)?.[1];
  if (accessor) {
    return accessor === 'get' ? [chunk] : [];
  }
  return [{ ...chunk, text: `${comments}readonly ${member}` }];
}

function bodyText(
  source: Source,
  declarations: Declared[],
  recipe: Recipe,
  role: RoleRecipe,
): string {
  const { eol, indent: unit } = source.style;
  const [{ node, statement }] = declarations;
  const outer = indentAt(source.text, startOf(statement));
  if (node.type === 'ClassDeclaration') {
    const members = classMemberTexts(source, node, role, recipe, outer + unit);
    const gap = members.some((member) => member.startsWith('/')) ? eol : '';
    return members.length
      ? `{${members.map((member) => eol + outer + unit + member).join(gap)}${eol}${outer}}`
      : '{}';
  }
  const bodies = declarations
    .flatMap((declared) => bodiesOf(declared.node))
    .map((one) => withCommentsBefore(source, node, one, recipe.moved));
  // When declarations merge, the overloads of a later one come first, so the role lists them first.
  const isOverloaded = role.members.some(
    (name) => bodies.filter(({ chunks }) => chunks.some((chunk) => chunk.name === name)).length > 1,
  );
  const layout = bodies.find(({ lineGap }) => lineGap) ?? bodies[0] ?? { tail: '' };
  // If the bodies are laid out differently, the members of a one-line body adapt to the others.
  const adapted = (chunk: Chunk): Chunk => ({
    ...chunk,
    gap: layout.lineGap ?? ' ',
    text: chunk.name === undefined ? chunk.text : chunk.text.replace(/[;,]?$/, ';'),
  });
  const merged = {
    ...layout,
    chunks: (isOverloaded ? bodies.toReversed() : bodies)
      .flatMap(({ chunks, lineGap }) =>
        lineGap || bodies.length === 1 ? chunks : chunks.map(adapted),
      )
      .flatMap((chunk) => (role.readonly?.includes(chunk.name ?? '') ? asView(chunk) : [chunk])),
  };
  return printBody(
    source,
    merged,
    select(merged, (name) => role.members.includes(name), { looseComments: false }),
  );
}

/** A role is declared like its aggregate: as an interface or as an alias, with the same spacing. */
function declarationText(
  source: Source,
  { node }: Declared,
  recipe: Recipe,
  role: RoleRecipe,
  { name, body }: { name: string; body: string },
): string {
  const bases = role.extends.map((base) => requoted(base, source.style));
  const aliasOf = (semicolon: string): string => {
    const parts = role.members.length ? [...bases, body] : bases;
    return `type ${name} = ${parts.join(' & ')}${semicolon}`;
  };
  if (node.type === 'TSTypeAliasDeclaration') {
    return aliasOf(textOf(source, node).endsWith(';') ? ';' : '');
  }
  // Linters refuse an empty interface. Only an interface can mention the type `this`.
  const prefersAlias = recipe.aggregate.habits?.aliases && !/\bthis\b/.test(body);
  if (!role.members.length || prefersAlias) {
    return aliasOf(source.style.semicolon);
  }
  const oldHeading = source.text.slice(spanOf(node).start, spanOf(node.body).start);
  const beforeBrace = oldHeading.slice(oldHeading.trimEnd().length);
  const heritage = bases.length ? ` extends ${bases.join(', ')}` : '';
  return `interface ${name}${heritage}${beforeBrace}${body}`;
}

/**
 * The lint directive above the aggregate, if the role's first line is likely to need it too. That
 * is so if the line has type parameters or members on it, or if the rule is about names.
 */
function directiveToRepeat(
  source: Source,
  { node, statement }: Declared,
  role: RoleRecipe,
): t.Comment | undefined {
  const directive = directiveAbove(source, startOf(statement));
  if (!directive || directive.value.includes('@ts-')) {
    return undefined;
  }
  const applies =
    role.typeParameters.length > 0 ||
    !isMultiLine(textOf(source, node)) ||
    /nam(e|ing)|type-definitions/.test(directive.value);
  return applies ? directive : undefined;
}

/** A role of an aggregate that is declared in `source`. The caller has indented its first line. */
export function printRole(
  source: Source,
  declarations: Declared[],
  recipe: Recipe,
  role: RoleRecipe,
  modifiers: string,
): string {
  const [first] = declarations;
  const { text, style } = source;
  const start = startOf(first.statement);
  const indent = indentAt(text, start);
  const newLine = style.eol + indent;
  const tags = repeatedTagsIn(leadingCommentsAt(source, start));
  const { doc, name } = heading(recipe, role, style, indent, tags.length ? [tags.join(' ')] : []);
  const body = bodyText(source, declarations, recipe, role);
  const declaration = declarationText(source, first, recipe, role, { name, body });
  const directive = directiveToRepeat(source, first, role);
  const directiveLine = directive ? textOf(source, directive) + newLine : '';
  // A role beside the aggregate is within the file's ranges already. One in another file is not.
  const ranges = rangesOver(source, recipe.module ? 0 : topOf(source, first.statement), start);
  return withinRanges(ranges, doc + directiveLine + modifiers + declaration, newLine);
}

/** A role of a dependency's type, as a `Pick`. `written` is the name of that type in this file. */
export function printPickedRole(
  style: Style,
  recipe: Recipe,
  role: RoleRecipe,
  written: string,
): string {
  const { doc, name } = heading(recipe, role, style, '', []);
  const head = `export type ${name} = `;
  if (role.composite) {
    return `${doc}${head}${role.extends.join(' & ')}${style.semicolon}`;
  }
  const whole = roleReference({ ...role, name: written });
  const keys = role.members.map((member) => keyType(member, style));
  const oneLine = `${head}Pick<${whole}, ${keys.join(' | ')}>${style.semicolon}`;
  if (oneLine.length <= style.width) {
    return doc + oneLine;
  }
  const lines = [`${whole},`, ...keys.map((key) => `| ${key}`)];
  const typeArguments = lines.map((line) => style.eol + style.indent + line).join('');
  return `${doc}${head}Pick<${typeArguments}${style.eol}>${style.semicolon}`;
}
