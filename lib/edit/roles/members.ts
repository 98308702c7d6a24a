// Cuts the body of an interface or type literal into members with their comments, and puts bodies together again.
import type * as t from '@babel/types';
import { commentKind, trailingCommentsAt } from '../syntax/comments.ts';
import { keyName } from '../syntax/ids.ts';
import { hasBlankLine, indentAt, isMultiLine } from '../syntax/lines.ts';
import { commentsIn, spanOf, textOf, type Source } from '../syntax/source.ts';

export type BodyNode = t.TSInterfaceBody | t.TSTypeLiteral;

export interface Chunk {
  /** Absent for a comment that belongs to no member. */
  name?: string;
  /** For a comment that opens or closes a region: 1 or -1. */
  bracket?: number;
  /** The white space before it. */
  gap: string;
  text: string;
}

export interface Body {
  chunks: Chunk[];
  /** The white space before the closing brace. */
  tail: string;
  /** What starts a member's line, if members have lines. */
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

const bracketOf = (comment: t.Comment): number | undefined =>
  ({ opener: 1, closer: -1 })[commentKind(comment) as string];

export function bodyOf(source: Source, node: BodyNode): Body {
  const { text } = source;
  const members = node.type === 'TSTypeLiteral' ? node.members : node.body;
  const close = spanOf(node).end - 1;
  const chunks: Chunk[] = [];
  let done = spanOf(node).start + 1;
  const take = (end: number, name?: string, bracket?: number): void => {
    const whole = text.slice(done, end);
    const content = whole.trimStart();
    chunks.push({
      name,
      bracket,
      gap: whole.slice(0, whole.length - content.length),
      text: content,
    });
    done = end;
  };

  members.forEach((member, position) => {
    const leading = commentsIn(source, { start: done, end: spanOf(member).start });
    const isOnBraceLine = (comment: t.Comment): boolean =>
      position === 0 &&
      !isMultiLine(text.slice(done, spanOf(comment).start)) &&
      isMultiLine(text.slice(done, spanOf(member).start));
    for (const comment of leading.filter((one) => bracketOf(one) ?? isOnBraceLine(one))) {
      take(spanOf(comment).end, undefined, bracketOf(comment));
    }
    const { end } = spanOf(member);
    take(trailingCommentsAt(source, end).at(-1)?.end ?? end, memberName(source, member));
  });
  for (const comment of commentsIn(source, { start: done, end: close })) {
    take(spanOf(comment).end, undefined, bracketOf(comment));
  }

  const onItsLine = members.find((_, position) =>
    chunks.filter(({ name }) => name !== undefined)[position]?.gap.match(/[\r\n]/),
  );
  return {
    chunks,
    tail: text.slice(done, close),
    ...(onItsLine && { lineGap: source.style.eol + indentAt(text, spanOf(onItsLine).start) }),
  };
}

/**
 * The wanted members, each within the pairs of comments that were around it, so that a lint suppression moves along.
 * `keepsLoose` also takes the comments that belong to no member and no such pair.
 */
export function select(
  { chunks }: Body,
  isWanted: (name: string) => boolean,
  keepsLoose: boolean,
): Chunk[] {
  const open: Chunk[] = [];
  const enclosed = new Map<Chunk, string[]>();
  for (const [position, chunk] of chunks.entries()) {
    if (chunk.bracket === 1) {
      open.push(chunk);
    }
    const opener = chunk.bracket === -1 ? open.pop() : undefined;
    const names = opener
      ? chunks.slice(chunks.indexOf(opener), position).flatMap(({ name }) => name ?? [])
      : [];
    if (opener && names.length) {
      enclosed.set(opener, names).set(chunk, names);
    }
  }
  return chunks.filter((chunk) =>
    chunk.name === undefined
      ? (enclosed.get(chunk)?.some(isWanted) ?? keepsLoose)
      : isWanted(chunk.name),
  );
}

/** The braces and the chosen chunks, laid out as they were. */
export function printBody(source: Source, body: Body, chosen: Chunk[]): string {
  if (!chosen.length) {
    return /(?:interface|class) [^{}]*\{ \}/.test(source.text) ? '{ }' : '{}';
  }
  const { chunks, lineGap, tail } = body;
  const pieces = chosen.map((chunk, position) => {
    const followsItsNeighbour =
      chunks.indexOf(chunk) === (position ? chunks.indexOf(chosen[position - 1]) + 1 : 0);
    if (followsItsNeighbour) {
      return chunk.gap + chunk.text;
    }
    // A member that had a blank line after it keeps one.
    const gapAfterPrevious = position
      ? (chunks[chunks.indexOf(chosen[position - 1]) + 1]?.gap ?? '')
      : '';
    const gap = hasBlankLine(gapAfterPrevious) ? gapAfterPrevious : chunk.gap;
    if (position > 0 && isMultiLine(gap)) {
      return gap + chunk.text;
    }
    const opening = lineGap && !isMultiLine(chunks[0].gap) ? undefined : chunks[0].gap;
    return ((position ? undefined : opening) ?? lineGap ?? chunk.gap) + chunk.text;
  });
  const content = pieces.join('');
  // In `{ a(): void; b(): void }` the last member has no separator.
  const isBare = !/[;,]$/.test(chunks[chunks.length - 1].text) && lineGap === undefined;
  const endsInLineComment =
    /\/\/[^\r\n]*$/.test(content) && !isMultiLine(tail) && lineGap !== undefined;
  return `{${isBare ? content.replace(/[;,]$/, '') : content}${endsInLineComment ? source.style.eol : tail}}`;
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
