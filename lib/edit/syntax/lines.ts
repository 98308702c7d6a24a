import type { Span } from '../../model/splice.ts';

export function lineStart(text: string, at: number): number {
  let start = at;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') {
    start--;
  }
  return start;
}

/** Where the line's content ends, before its line ending. */
export function lineEnd(text: string, at: number): number {
  let end = at;
  while (end < text.length && text[end] !== '\n' && text[end] !== '\r') {
    end++;
  }
  return end;
}

export function nextLineStart(text: string, at: number): number {
  const end = lineEnd(text, at);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

export const indentAt = (text: string, at: number): string =>
  /^[ \t]*/.exec(text.slice(lineStart(text, at), lineEnd(text, at)))?.[0] ?? '';

export const startsLine = (text: string, at: number): boolean =>
  text.slice(lineStart(text, at), at).trim() === '';

const endsLine = (text: string, at: number): boolean =>
  text.slice(at, lineEnd(text, at)).trim() === '';

export const isMultiLine = (text: string): boolean => /[\r\n]/.test(text);

export const hasBlankLine = (text: string): boolean => /(\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/.test(text);

/** The span with its whole lines, if it has them to itself, and otherwise with the spaces after it. */
export function withLines(text: string, { start, end }: Span): Span {
  if (startsLine(text, start) && endsLine(text, end)) {
    return { start: lineStart(text, start), end: nextLineStart(text, end) };
  }
  return {
    start,
    end: end + (/^[ \t]*/.exec(text.slice(end, lineEnd(text, end)))?.[0].length ?? 0),
  };
}

/** The span of a whole statement to delete, with one of the blank lines around it. */
export function withBlankLine(text: string, span: Span): Span {
  const { start, end } = withLines(text, span);
  const isBlankBefore =
    start === 0 ||
    (start === lineStart(text, start) &&
      text.slice(lineStart(text, start - (text[start - 2] === '\r' ? 2 : 1)), start).trim() === '');
  if (!isBlankBefore) {
    return { start, end };
  }
  if (end < text.length && endsLine(text, end)) {
    return { start, end: nextLineStart(text, end) };
  }
  return /^\s*(\}|$)/.test(text.slice(end)) && start > 0
    ? { start: lineStart(text, start - (text[start - 2] === '\r' ? 2 : 1)), end }
    : { start, end };
}
