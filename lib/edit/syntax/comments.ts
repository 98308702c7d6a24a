// Decides which comments belong to which code. Whatever moves, copies or deletes code asks here, so
// that a comment or a directive stays with the code that it is about.
import type * as t from '@babel/types';
import type { Span } from '../../model/splice.ts';
import { hasTag, REPEATED_TAGS, tagOffset } from '../../util/doc-tags.ts';
import { hasBlankLine, indentAt, lineEnd, lineStart, nextLineStart, startsLine } from './lines.ts';
import { commentsIn, spanOf, startOf, textOf, type Source } from './source.ts';

export type CommentKind =
  /** A directive such as `eslint-disable-next-line`. It must stay directly above its line. */
  | 'next-line'
  /** The two ends of a range, such as `eslint-disable` or `#region`. A range belongs to no node. */
  | 'opener'
  | 'closer'
  /** A comment about the whole file, such as `@ts-nocheck` or a triple-slash reference. */
  | 'pragma'
  | 'doc'
  | 'plain';

const anyOf = (...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join('|'));

const NEXT_LINE = anyOf(
  /^\*?\s*(\w+lint[-:]disable-next-line|@ts-(ignore|expect-error))/,
  /^\*?\s*(prettier|biome|oxfmt|deno-lint)-ignore(?![-\w])/,
);

const PRAGMA = anyOf(
  /^\/\s*<(reference|amd-)/,
  /^\s*biome-ignore-all/,
  /(^|[\s*])@(file(overview)?|module|packageDocumentation|ts-nocheck|format|flow|jsx\w*|license)\b/,
);

/** The first pattern that matches the text of a comment gives its kind. */
const KINDS: [CommentKind, RegExp][] = [
  ['next-line', NEXT_LINE],
  ['opener', /^\s*(#\s*region|\w+lint[-:]disable(?![-\w])|biome-ignore-start)/],
  ['closer', /^\s*(#\s*endregion|\w+lint[-:]enable|biome-ignore-end)/],
  ['pragma', PRAGMA],
];

export const commentKind = ({ type, value }: t.Comment): CommentKind =>
  KINDS.find(([, pattern]) => pattern.test(value))?.[0] ??
  (type === 'CommentBlock' && value.startsWith('*') ? 'doc' : 'plain');

const allComments = ({ ast }: Source): t.Comment[] => ast.comments ?? [];

/**
 * A licence notice starts a line with one of these. The word "license" in a sentence is not one.
 */
const isNotice = ({ value }: t.Comment): boolean =>
  /^[\s*!#=-]*(copyright\b|©|\(c\)|SPDX-|licensed (under|to)\b)/im.test(value);

/**
 * The comments that belong to the file, and not to its first statement. The header ends with the
 * last comment that is a notice or a pragma, or that has a blank line after it. If the file starts
 * with an import, all comments above that count, except for its directive.
 */
function headerComments(source: Source): t.Comment[] {
  const first = source.ast.program.body.at(0);
  const top = allComments(source).filter(
    (comment) => !first || spanOf(comment).end <= startOf(first),
  );

  function hasBlankLineAfter(position: number): boolean {
    if (!first) {
      return true;
    }
    const next = top[position + 1]?.start ?? startOf(first);
    return hasBlankLine(source.text.slice(spanOf(top[position]).end, next));
  }

  /** A notice can be written as several `//` lines, of which only the first is recognised. */
  function continuesLineComment(position: number): boolean {
    return (
      position > 0 &&
      !hasBlankLineAfter(position - 1) &&
      top[position - 1].type === 'CommentLine' &&
      top[position].type === 'CommentLine' &&
      !/@\w/.test(top[position].value)
    );
  }

  const endsHeader = (comment: t.Comment, position: number): boolean =>
    hasBlankLineAfter(position) || isNotice(comment) || commentKind(comment) === 'pragma';
  let length = top.findLastIndex(endsHeader) + 1;
  while (
    length < top.length &&
    commentKind(top[length]) !== 'next-line' &&
    (first?.type === 'ImportDeclaration' || continuesLineComment(length))
  ) {
    length++;
  }
  return top.slice(0, length);
}

/** The unbroken run of comments directly above an offset, without the file's header. */
function commentsDirectlyAbove(source: Source, start: number): t.Comment[] {
  const header = headerComments(source);
  const earlier = allComments(source).filter((comment) => spanOf(comment).end <= start);
  const run: t.Comment[] = [];
  for (const comment of earlier.toReversed()) {
    const gap = source.text.slice(spanOf(comment).end, run[0]?.start ?? start);
    // The compiler attaches a doc comment across blank lines, so nothing may be put in between.
    const isNearestDoc = !run.length && commentKind(comment) === 'doc';
    const isAdjacent = gap.trim() === '' && (!hasBlankLine(gap) || isNearestDoc);
    if (
      !isAdjacent ||
      header.includes(comment) ||
      !startsLine(source.text, spanOf(comment).start)
    ) {
      break;
    }
    run.unshift(comment);
  }
  return run;
}

/** The comments that belong to the code at an offset. The ends of a range are not among them. */
export function leadingCommentsAt(source: Source, start: number): t.Comment[] {
  const run = commentsDirectlyAbove(source, start);
  const kinds = run.map(commentKind);
  // A range that opens between the doc comment and the code cannot be parted from either.
  const aboveDoc = kinds.includes('doc') ? kinds.slice(0, kinds.indexOf('doc')) : kinds;
  const lastRangeEnd = aboveDoc.findLastIndex((kind) => kind === 'opener' || kind === 'closer');
  return run.slice(lastRangeEnd + 1);
}

/**
 * The comments that belong to the code which ends at an offset: those on its line, and `//`
 * comments on the next lines that continue in the same column.
 */
export function trailingCommentsAt(source: Source, end: number): t.Comment[] {
  const { text } = source;
  const column = (comment: t.Comment): number =>
    spanOf(comment).start - lineStart(text, spanOf(comment).start);
  const found: t.Comment[] = [];
  for (const comment of allComments(source).filter((one) => spanOf(one).start >= end)) {
    const last = found.at(-1);
    const gap = text.slice(last?.end ?? end, spanOf(comment).start);
    const goesOn =
      last?.type === 'CommentLine' && /^\r?\n[ \t]*$/.test(gap) && column(comment) === column(last);
    if (!goesOn && !/^[ \t,;]*$/.test(gap)) {
      break;
    }
    found.push(comment);
  }
  // If more code follows on the line, the comments are about that code.
  const after = found.at(-1)?.end ?? end;
  return /^[\s})]*[;,]?\s*$/.test(text.slice(after, lineEnd(text, after))) ? found : [];
}

/** Where a node starts, with its comments. */
export const topOf = (source: Source, node: t.Node): number =>
  leadingCommentsAt(source, startOf(node))[0]?.start ?? startOf(node);

/** A node with its comments on both sides, and the comma after it. */
export function extentOf(source: Source, node: t.Node): Span {
  const { end } = spanOf(node);
  const comma = /^[ \t]*,/.exec(source.text.slice(end))?.[0].length ?? 0;
  return {
    start: topOf(source, node),
    end: trailingCommentsAt(source, end).at(-1)?.end ?? end + comma,
  };
}

export const docCommentOf = (source: Source, node: t.Node): t.Comment | undefined =>
  leadingCommentsAt(source, startOf(node)).findLast((comment) => commentKind(comment) === 'doc');

/** The next-line directive, such as `@ts-expect-error`, that applies to the line of an offset. */
export const directiveAbove = (source: Source, at: number): t.Comment | undefined =>
  leadingCommentsAt(source, lineStart(source.text, at) + indentAt(source.text, at).length).findLast(
    (comment) => commentKind(comment) === 'next-line',
  );

export const repeatedTagsIn = (comments: t.Comment[]): string[] =>
  comments.flatMap(({ value }) =>
    REPEATED_TAGS.filter((tag) => hasTag(value, tag))
      .sort((a, b) => tagOffset(value, a) - tagOffset(value, b))
      .map((tag) => `@${tag}`),
  );

/**
 * The linter's ranges that open after `from` and are still open at `at`. A copy of the code at `at`
 * needs the same ranges, so each is given as the two comments to put around the copy.
 */
export function rangesOver(
  source: Source,
  from: number,
  at: number,
): { opener: string; closer: string }[] {
  const open: t.Comment[] = [];
  for (const comment of commentsIn(source, { start: from, end: at }).filter(
    ({ value }) => !value.includes('region'),
  )) {
    if (commentKind(comment) === 'opener') {
      open.push(comment);
    } else if (commentKind(comment) === 'closer') {
      open.pop();
    }
  }
  return open
    .map((comment) => textOf(source, comment))
    .map((opener) => ({
      opener,
      closer: opener
        .replace('disable', 'enable')
        .replace('-start', '-end')
        .replace(/\s+--.*?(?=\s*(\*\/)?$)/s, ''),
    }));
}

/** Puts the comments of the ranges around some lines of code. */
export const withinRanges = (
  ranges: ReturnType<typeof rangesOver>,
  code: string,
  newLine: string,
): string =>
  [
    ...ranges.map(({ opener }) => opener),
    code,
    ...ranges.map(({ closer }) => closer).reverse(),
  ].join(newLine);

/** Where a first import goes: below the shebang, header comments and directives. */
export function headerEnd(source: Source): number {
  const { body, directives, interpreter } = source.ast.program;
  if (body[0]) {
    return lineStart(source.text, topOf(source, body[0]));
  }
  const last = source.ast.comments?.at(-1) ?? directives.at(-1) ?? interpreter;
  return last ? nextLineStart(source.text, spanOf(last).end) : 0;
}

/** The licence notice that opens a file, if it has one. */
export function licenceHeader(source: Source): string {
  const header = headerComments(source);
  if (!header.some(isNotice)) {
    return '';
  }
  return source.text
    .slice(spanOf(header[0]).start, spanOf(header[header.length - 1]).end)
    .split(/(?<=\n)[ \t]*\r?\n/)[0]
    .trimEnd();
}
