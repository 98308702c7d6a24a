// Puts lines back together that a formatter broke up while a type on them was longer. Formatters do
// not always join them again: Prettier keeps an object type open, and dprint a list of parameters.
import { splice, type Edit } from '../../model/splice.ts';

const escaped = (text: string): string =>
  text.replace(/[^\w\s]/gu, (sign) => `\\u{${sign.codePointAt(0)?.toString(16)}}`);

/** Matches the tokens of a line in any layout, and with a separator before each closing bracket. */
function inAnyLayout(line: string): RegExp {
  const tokens = line.match(/[\w$]+|\S/gu) ?? [];
  const parts = tokens.map((token) => {
    // A union that gets a line for each of its types also gets a `|` before the first.
    const before = /^[)\]}>]$/.test(token) ? '(?:[,;]\\s*)?' : '(?:\\|\\s*)?';
    return before + escaped(token);
  });
  return new RegExp(`(?<=^[ \\t]*)${parts.join('\\s*')}(?=[ \\t]*$)`, 'gmu');
}

/**
 * The text with each of these `lines` as one line again, wherever it is now spread over several.
 */
export function withLinesJoined(text: string, lines: string[]): string {
  let result = text;
  // Code after a `//` would become a part of the comment, and a template would lose its line
  // breaks.
  for (const line of new Set(lines.filter((one) => /\w/.test(one) && !/\/\/|`/.test(one)))) {
    const edits = [...result.matchAll(inAnyLayout(line))]
      .filter(([found]) => /[\r\n]/.test(found))
      .map(({ 0: found, index }): Edit => ({
        start: index,
        end: index + found.length,
        text: line,
      }));
    // If the line is there as it was, the other layout belongs to other code.
    result = result.includes(line) ? result : splice(result, edits);
  }
  return result;
}
