// Finds lines and indentation around an offset. A line may end in LF, CRLF or CR.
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

/**
 * Widens a span for deletion: to its whole lines if it is alone on them, or else over the spaces
 * after it.
 */
export function withLines(text: string, { start, end }: Span): Span {
  if (startsLine(text, start) && endsLine(text, end)) {
    return { start: lineStart(text, start), end: nextLineStart(text, end) };
  }
  return {
    start,
    end: end + (/^[ \t]*/.exec(text.slice(end, lineEnd(text, end)))?.[0].length ?? 0),
  };
}

/** Where the line before starts, given the start of a line. */
function previousLineStart(text: string, start: number): number {
  const endingLength = text[start - 2] === '\r' ? 2 : 1;
  return lineStart(text, start - endingLength);
}

/** The span to delete for a whole statement, so that no double blank line is left behind. */
export function withBlankLine(text: string, span: Span): Span {
  const { start, end } = withLines(text, span);
  const followsBlankLine =
    start === 0 ||
    (start === lineStart(text, start) &&
      text.slice(previousLineStart(text, start), start).trim() === '');
  if (!followsBlankLine) {
    return { start, end };
  }
  if (end < text.length && endsLine(text, end)) {
    return { start, end: nextLineStart(text, end) };
  }
  // At the end of a block or of the file, the blank line before the statement goes with it.
  const isLast = /^\s*(\}|$)/.test(text.slice(end));
  return { start: isLast && start > 0 ? previousLineStart(text, start) : start, end };
}
