// Cuts the body of an interface or a type literal into chunks, and prints a body from some of them.
// A chunk is a member with its own comments, or a loose comment that belongs to no member. Members
// move as chunks of text, so their comments and layout move with them.
import type * as t from '@babel/types';
import { commentKind, trailingCommentsAt } from '../syntax/comments.ts';
import { keyName } from '../syntax/ids.ts';
import { hasBlankLine, indentAt, isMultiLine } from '../syntax/lines.ts';
import { commentsIn, spanOf, textOf, type Source } from '../syntax/source.ts';

export type BodyNode = t.TSInterfaceBody | t.TSTypeLiteral;

export interface Chunk {
  /** The member's name. It is absent for a loose comment. */
  name?: string;
  /** For a comment that starts or ends a range, such as `#region` or `eslint-enable`. */
  range?: 'opener' | 'closer';
  /** The white space before it. */
  gap: string;
  text: string;
}

export const isMember = ({ name }: Chunk): boolean => name !== undefined;

export interface Body {
  chunks: Chunk[];
  /** The white space before the closing brace. */
  tail: string;
  /** The line ending and indentation before a member. It is absent if the body is on one line. */
  lineGap?: string;
}

/** A member's name in plans. Mirrors `memberName` in `lib/usage/aggregate/members.ts`. */
export function memberName(source: Source, node: t.Node): string | undefined {
  if (node.type === 'TSCallSignatureDeclaration') {
    return '()';
  }
  if (node.type === 'TSConstructSignatureDeclaration') {
    return 'new()';
  }
  if (node.type === 'TSIndexSignature') {
    return `[${textOf(source, node.parameters[0]).replace(/^[^:]*:\s*/, '')}]`;
  }
  if (!('key' in node)) {
    return undefined;
  }
  return 'computed' in node && node.computed && node.key.type !== 'StringLiteral'
    ? `[${textOf(source, node.key)}]`
    : keyName(node.key);
}

function rangeOf(comment: t.Comment): Chunk['range'] {
  const kind = commentKind(comment);
  return kind === 'opener' || kind === 'closer' ? kind : undefined;
}

export function bodyOf(source: Source, node: BodyNode): Body {
  const { text } = source;
  const members = node.type === 'TSTypeLiteral' ? node.members : node.body;
  const closingBrace = spanOf(node).end - 1;
  const chunks: Chunk[] = [];
  let done = spanOf(node).start + 1;

  /** Makes a chunk of the text from the end of the last one up to `end`. */
  function cutAt(end: number, about: Pick<Chunk, 'name' | 'range'>): void {
    const withGap = text.slice(done, end);
    const content = withGap.trimStart();
    chunks.push({
      ...about,
      gap: withGap.slice(0, withGap.length - content.length),
      text: content,
    });
    done = end;
  }

  function cutComments(comments: t.Comment[]): void {
    for (const comment of comments) {
      cutAt(spanOf(comment).end, { range: rangeOf(comment) });
    }
  }

  for (const member of members) {
    const { start, end } = spanOf(member);
    // A comment on the line of the opening brace is about the type, and not about its first member.
    const isBesideBrace = (comment: t.Comment): boolean =>
      member === members[0] &&
      !isMultiLine(text.slice(done, spanOf(comment).start)) &&
      isMultiLine(text.slice(done, start));
    const leading = commentsIn(source, { start: done, end: start });
    cutComments(leading.filter((comment) => rangeOf(comment) || isBesideBrace(comment)));
    cutAt(trailingCommentsAt(source, end).at(-1)?.end ?? end, { name: memberName(source, member) });
  }
  cutComments(commentsIn(source, { start: done, end: closingBrace }));

  const firstOnOwnLine = members[chunks.filter(isMember).findIndex(({ gap }) => isMultiLine(gap))];
  return {
    chunks,
    tail: text.slice(done, closingBrace),
    ...(firstOnOwnLine && {
      lineGap: source.style.eol + indentAt(text, spanOf(firstOnOwnLine).start),
    }),
  };
}

/** For both ends of each range that has members in it, the names of those members. */
function membersInRanges(chunks: Chunk[]): Map<Chunk, string[]> {
  const members = new Map<Chunk, string[]>();
  const open: Chunk[] = [];
  for (const [position, chunk] of chunks.entries()) {
    if (chunk.range === 'opener') {
      open.push(chunk);
    }
    const opener = chunk.range === 'closer' ? open.pop() : undefined;
    const inside = opener ? chunks.slice(chunks.indexOf(opener), position) : [];
    const names = inside.flatMap(({ name }) => name ?? []);
    if (opener && names.length) {
      members.set(opener, names);
      members.set(chunk, names);
    }
  }
  return members;
}

/**
 * The wanted members, with the ends of each range around them, so that a lint suppression moves
 * along. With `looseComments`, the other comments that belong to no member are taken too.
 */
export function select(
  { chunks }: Body,
  isWanted: (name: string) => boolean,
  { looseComments }: { looseComments: boolean },
): Chunk[] {
  const enclosed = membersInRanges(chunks);
  return chunks.filter((chunk) => {
    if (chunk.name !== undefined) {
      return isWanted(chunk.name);
    }
    return enclosed.get(chunk)?.some(isWanted) ?? looseComments;
  });
}

/** The white space before `chunk`, now that it follows `previous`, or comes first. */
function gapBefore({ chunks, lineGap }: Body, chunk: Chunk, previous: Chunk | undefined): string {
  const oldNeighbour = chunks[previous ? chunks.indexOf(previous) + 1 : 0];
  if (chunk === oldNeighbour) {
    return chunk.gap;
  }
  if (!previous) {
    // The old first chunk may have been a comment beside the brace, where no member should go.
    return lineGap && !isMultiLine(oldNeighbour.gap) ? lineGap : oldNeighbour.gap;
  }
  // A member that had a blank line after it keeps one.
  const gap = oldNeighbour && hasBlankLine(oldNeighbour.gap) ? oldNeighbour.gap : chunk.gap;
  return isMultiLine(gap) ? gap : (lineGap ?? chunk.gap);
}

/** The braces and the chosen chunks of a body, laid out as they were. */
export function printBody(source: Source, body: Body, chosen: Chunk[]): string {
  if (!chosen.length) {
    const padsEmptyBodies = /(?:interface|class) [^{}]*\{ \}/.test(source.text);
    return padsEmptyBodies ? '{ }' : '{}';
  }
  const { chunks, lineGap, tail } = body;
  const content = chosen
    .map((chunk, position) => gapBefore(body, chunk, chosen[position - 1]) + chunk.text)
    .join('');
  if (lineGap === undefined) {
    // In `{ a(): void; b(): void }` the last member has no separator, and neither does the new
    // last.
    const endsWithSeparator = /[;,]$/.test(chunks[chunks.length - 1].text);
    return `{${endsWithSeparator ? content : content.replace(/[;,]$/, '')}${tail}}`;
  }
  // A closing brace on the line of a `//` comment would become a part of the comment.
  const needsLineBreak = /\/\/[^\r\n]*$/.test(content) && !isMultiLine(tail);
  return `{${content}${needsLineBreak ? source.style.eol : tail}}`;
}

/** The bodies that hold a declaration's own members. */
export function bodiesOf(
  node: t.TSInterfaceDeclaration | t.TSTypeAliasDeclaration | t.ClassDeclaration,
): BodyNode[] {
  if (node.type !== 'TSTypeAliasDeclaration') {
    return node.type === 'TSInterfaceDeclaration' ? [node.body] : [];
  }
  return (
    node.typeAnnotation.type === 'TSIntersectionType'
      ? node.typeAnnotation.types
      : [node.typeAnnotation]
  ).filter((part) => part.type === 'TSTypeLiteral');
}
