// Gives code its old layout back. A formatter breaks a line up while a type on it is longer, and
// does not always join it again: Prettier keeps an object type open, and dprint a list of
// parameters.
import { splice, type Span } from '../../model/splice.ts';
import { isMultiLine, startsLine } from './lines.ts';

/** White space, a separator before a closing bracket, and the `|` before the first of a union. */
const LAYOUT = /\s|[,;](?=\s*[)\]}>])|(?<=[:=<(,]\s*)\|/y;

/** The characters of a text that are not layout, with the offset of each. */
function withoutLayout(text: string): { bare: string; offsets: number[] } {
  const offsets: number[] = [];
  for (let at = 0; at < text.length; at++) {
    LAYOUT.lastIndex = at;
    if (!LAYOUT.test(text)) {
      offsets.push(at);
    }
  }
  return { bare: offsets.map((at) => text[at]).join(''), offsets };
}

/** The spans of `text` that differ from `code` in layout alone. */
function spansLike(text: string, code: string): Span[] {
  const { bare, offsets } = withoutLayout(text);
  const wanted = withoutLayout(code).bare;
  const spans: Span[] = [];
  for (
    let at = bare.indexOf(wanted);
    wanted && at >= 0;
    at = bare.indexOf(wanted, at + wanted.length)
  ) {
    spans.push({ start: offsets[at], end: offsets[at + wanted.length - 1] + 1 });
  }
  return spans;
}

/** The text with `code` in its own layout, wherever the text has it in any. */
export const withLayoutOf = (text: string, code: string): string =>
  splice(
    text,
    spansLike(text, code).map((span) => ({ ...span, text: code })),
  );

/** The text with each of these `lines` as one line again, where it is now spread over several. */
export function withLinesJoined(text: string, lines: string[]): string {
  let result = text;
  // Code after a `//` would become a part of the comment, and a template would lose its line
  // breaks.
  for (const line of lines.filter((one) => !/\/\/|`/.test(one))) {
    // Whether a last comma is layout depends on the line after it, so it is left where it is.
    const code = line.replace(/[,;]$/, '');
    // If the line is there as it was, any other layout belongs to other code.
    const spans = result.includes(code) ? [] : spansLike(result, code);
    const edits = spans
      .filter(({ start }) => startsLine(result, start))
      .filter(({ start, end }) => isMultiLine(result.slice(start, end)))
      .map((span) => ({ ...span, text: code }));
    result = splice(result, edits);
  }
  return result;
}
