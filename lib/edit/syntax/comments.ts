// Says which comments belong to what. Whatever moves, copies or deletes code asks here.
import type * as t from '@babel/types';
import type { Span } from '../../model/splice.ts';
import { hasTag, tagOffset } from '../../util/doc-tags.ts';
import { hasBlankLine, indentAt, lineEnd, lineStart, nextLineStart, startsLine } from './lines.ts';
import { commentsIn, spanOf, startOf, textOf, type Source } from './source.ts';

export type CommentKind =
  /** `eslint-disable-next-line` and its kin. It must stay directly above its line. */
  | 'next-line'
  /** `eslint-disable` or `#region`, and what ends them. They belong to a stretch of code, and to no node. */
  | 'opener'
  | 'closer'
  /** It speaks of the whole file. */
  | 'pragma'
  | 'doc'
  | 'plain';

const KINDS: [CommentKind, RegExp][] = [
  [
    'next-line',
    /^\*?\s*(\w+lint[-:]disable-next-line|@ts-(ignore|expect-error)|(prettier|biome|oxfmt|deno-lint)-ignore(?![-\w]))/,
  ],
  ['opener', /^\s*(#\s*region|\w+lint[-:]disable(?![-\w])|biome-ignore-start)/],
  ['closer', /^\s*(#\s*endregion|\w+lint[-:]enable|biome-ignore-end)/],
  [
    'pragma',
    /^\/\s*<(reference|amd-)|^\s*biome-ignore-all|(^|[\s*])@(file(overview)?|module|packageDocumentation|ts-nocheck|format|flow|jsx\w*|license)\b/,
  ],
];

export const commentKind = ({ type, value }: t.Comment): CommentKind =>
  KINDS.find(([, pattern]) => pattern.test(value))?.[0] ??
  (type === 'CommentBlock' && value.startsWith('*') ? 'doc' : 'plain');

const allComments = ({ ast }: Source): t.Comment[] => ast.comments ?? [];

/** A notice opens one of its lines. The word "license" in a sentence makes none. */
const isNotice = ({ value }: t.Comment): boolean =>
  /^[\s*!#=-]*(copyright\b|©|\(c\)|SPDX-|licensed (under|to)\b)/im.test(value);

/** The file's header stands above all code. It is set off by a blank line, or is a notice, or is above the imports. */
function headerComments(source: Source): t.Comment[] {
  const [first] = source.ast.program.body;
  const top = allComments(source).filter(
    (comment) => !first || spanOf(comment).end <= startOf(first),
  );
  const isSetOff = (comment: t.Comment, position: number): boolean =>
    !first ||
    hasBlankLine(
      source.text.slice(spanOf(comment).end, top[position + 1]?.start ?? startOf(first)),
    );
  let end =
    top.findLastIndex(
      (comment, position) =>
        isSetOff(comment, position) || isNotice(comment) || commentKind(comment) === 'pragma',
    ) + 1;
  const continues = (comment: t.Comment | undefined): boolean =>
    comment !== undefined &&
    commentKind(comment) !== 'next-line' &&
    (first?.type === 'ImportDeclaration' ||
      (end > 0 &&
        !isSetOff(top[end - 1], end - 1) &&
        top[end - 1].type === 'CommentLine' &&
        comment.type === 'CommentLine' &&
        !/@\w/.test(comment.value)));
  while (continues(top[end])) {
    end++;
  }
  return top.slice(0, end);
}

/** The comments that belong to the code at a position: those directly above it, but for the file's header and for ranges. */
export function leadingCommentsAt(source: Source, start: number): t.Comment[] {
  const header = headerComments(source);
  const attached: t.Comment[] = [];
  let top = start;
  for (const comment of allComments(source)
    .filter((one) => spanOf(one).end <= start)
    .toReversed()) {
    const gap = source.text.slice(spanOf(comment).end, top);
    // The compiler takes a doc comment across blank lines, and would give it to whatever is put between.
    const isDetachedDoc = !attached.length && commentKind(comment) === 'doc';
    if (
      gap.trim() ||
      (hasBlankLine(gap) && !isDetachedDoc) ||
      header.includes(comment) ||
      !startsLine(source.text, spanOf(comment).start)
    ) {
      break;
    }
    attached.unshift(comment);
    top = spanOf(comment).start;
  }
  // A range that opens below the doc comment cannot be parted from it.
  const doc = attached.findIndex((comment) => commentKind(comment) === 'doc');
  const range = attached.findLastIndex(
    (comment, position) =>
      /opener|closer/.test(commentKind(comment)) && (doc < 0 || position < doc),
  );
  return attached.slice(range + 1);
}

/** The comments after the code that ends at a position: on its line, and on the lines that go on in the same column. */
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
  // With more code on the line, they are about that.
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

/** The directive that covers the line on which a position is. */
export const directiveAbove = (source: Source, at: number): t.Comment | undefined =>
  leadingCommentsAt(source, lineStart(source.text, at) + indentAt(source.text, at).length).findLast(
    (comment) => commentKind(comment) === 'next-line',
  );

/** Tags that say who may use something. A copy must not be more or less public than what it is made from. */
const RELEASE_TAGS = ['public', 'beta', 'alpha', 'internal', 'experimental', 'legacy', 'sealed'];

export const releaseTagsIn = (comments: t.Comment[]): string[] =>
  comments.flatMap(({ value }) =>
    RELEASE_TAGS.filter((tag) => hasTag(value, tag))
      .sort((a, b) => tagOffset(value, a) - tagOffset(value, b))
      .map((tag) => `@${tag}`),
  );

/** The linter's ranges that open after `from`, and are still open at `at`, each as the comments around a copy of that code. */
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

/** Lines of code, within the comments of those ranges. */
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
