// Prints the declarations of roles.
import type * as t from '@babel/types';
import type { Recipe, RoleRecipe } from '../../model/recipe.ts';
import { applied } from '../../util/wording.ts';
import {
  directiveAbove,
  leadingCommentsAt,
  rangesOver,
  releaseTagsIn,
  topOf,
  withinRanges,
} from '../syntax/comments.ts';
import { indentAt, isMultiLine } from '../syntax/lines.ts';
import { commentsIn, spanOf, startOf, textOf, type Source } from '../syntax/source.ts';
import { quoted, requoted, type Style } from '../syntax/style.ts';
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

/** A doc comment that starts at the current position, with its lines wrapped to the file's width. */
export function docComment(paragraphs: string[], { eol, width }: Style, indent: string): string {
  if (paragraphs.length === 1 && indent.length + paragraphs[0].length + 7 <= width) {
    return `/** ${paragraphs[0]} */`;
  }
  return `/**${paragraphs
    .flatMap((paragraph) => wrapped(paragraph, width - indent.length - 3))
    .map((line) => `${eol}${indent} * ${line}`.trimEnd())
    .join('')}${eol}${indent} */`;
}

/** Breaks between words, but never inside a `{@link}`. */
export function wrapped(paragraph: string, width: number): string[] {
  const lines = [''];
  for (const word of paragraph.match(/\{@[^}]*\}\S*|\S+/g) ?? []) {
    const line = lines[lines.length - 1];
    if (line && line.length + word.length >= width) {
      lines.push(word);
    } else {
      lines[lines.length - 1] = line ? `${line} ${word}` : word;
    }
  }
  return lines;
}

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

/** A part of an intersection that is left empty goes, so its first member takes the comments above it along. */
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
    const members = classMemberTexts(source, node, role.members, recipe, outer + unit);
    const gap = members.some((member) => member.startsWith('/')) ? eol : '';
    return members.length
      ? `{${members.map((member) => eol + outer + unit + member).join(gap)}${eol}${outer}}`
      : '{}';
  }
  const bodies = declarations
    .flatMap((declared) => bodiesOf(declared.node))
    .map((one) => withCommentsBefore(source, node, one, recipe.moved));
  // Where declarations merge, the overloads of a later one win.
  const isOverloaded = role.members.some(
    (name) => bodies.filter(({ chunks }) => chunks.some((chunk) => chunk.name === name)).length > 1,
  );
  const layout = bodies.find(({ lineGap }) => lineGap) ?? bodies[0] ?? { tail: '' };
  // The members of a one-line body take the layout of the others.
  const adapted = (chunk: Chunk): Chunk => ({
    ...chunk,
    gap: layout.lineGap ?? ' ',
    text: chunk.name === undefined ? chunk.text : chunk.text.replace(/[;,]?$/, ';'),
  });
  const merged = {
    ...layout,
    chunks: (isOverloaded ? bodies.toReversed() : bodies).flatMap(({ chunks, lineGap }) =>
      lineGap || bodies.length === 1 ? chunks : chunks.map(adapted),
    ),
  };
  return printBody(
    source,
    merged,
    select(merged, (name) => role.members.includes(name), false),
  );
}

/** A role of an aggregate that is declared in `source`. The text starts at the aggregate's indentation. */
export function printRole(
  source: Source,
  declarations: Declared[],
  recipe: Recipe,
  role: RoleRecipe,
  modifiers: string,
): string {
  const [{ node, statement }] = declarations;
  const { text, style } = source;
  const start = startOf(statement);
  const indent = indentAt(text, start);
  const tags = releaseTagsIn(leadingCommentsAt(source, start));
  const { doc, name } = heading(recipe, role, style, indent, tags.length ? [tags.join(' ')] : []);
  const bases = role.extends.map((base) => requoted(base, style));
  const body = bodyText(source, declarations, recipe, role);
  const beforeBrace =
    node.type === 'TSTypeAliasDeclaration'
      ? ''
      : (/\s*$/.exec(text.slice(spanOf(node).start, spanOf(node.body).start))?.[0] ?? ' ');
  const semicolon =
    node.type === 'TSTypeAliasDeclaration'
      ? /;?$/.exec(textOf(source, node))?.[0]
      : style.semicolon;
  // Linters refuse an empty interface, and only an interface can say `this`.
  const isAlias =
    node.type === 'TSTypeAliasDeclaration' ||
    !role.members.length ||
    (recipe.aggregate.habits?.aliases && !/\bthis\b/.test(body));
  const declaration = isAlias
    ? `type ${name} = ${[...bases, ...(role.members.length ? [body] : [])].join(' & ')}${semicolon}`
    : `interface ${name}${bases.length ? ` extends ${bases.join(', ')}` : ''}${beforeBrace}${body}`;

  // The line that a directive excuses is repeated in a role that has its type parameters, its members or its kind of name.
  const directive = directiveAbove(source, start);
  const isRepeated =
    role.typeParameters.length > 0 ||
    !isMultiLine(textOf(source, node)) ||
    /nam(e|ing)|type-definitions/.test(directive?.value ?? '');
  const excuse =
    directive && isRepeated && !directive.value.includes('@ts-')
      ? textOf(source, directive) + style.eol + indent
      : '';
  const ranges = rangesOver(source, recipe.module ? 0 : topOf(source, statement), start);
  return withinRanges(ranges, `${doc}${excuse}${modifiers}${declaration}`, style.eol + indent);
}

/** A member's name, as `Pick` takes it. */
export const keyType = (member: string, style: Style): string =>
  member.startsWith('[Symbol.') ? `typeof ${member.slice(1, -1)}` : quoted(member, style);

/** A role of a dependency's type, which `written` names. */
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
  const line = style.eol + style.indent;
  return `${doc}${head}Pick<${line}${whole},${keys.map((key) => `${line}| ${key}`).join('')}${style.eol}>${style.semicolon}`;
}
