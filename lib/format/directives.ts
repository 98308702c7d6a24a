// A next-line directive no longer covers code that the formatter has spread over several lines.
import { insertion, splice, type Edit } from '../model/splice.ts';

const NEXT_LINE = /^([ \t]*)\/\/\s*(es|ox)lint-disable-next-line\b(.*?)(\r?\n)(.*)/gm;

/** The text without the spaces and punctuation that a formatter may add or remove. */
const essence = (text: string): string => text.replace(/[\s,;()|]/g, '');

/** A rule against empty interfaces reports the interface's name, which stays on the first line. */
const isAboutName = (rules: string, line: string): boolean =>
  /^\s*@typescript-eslint\/no-empty-[\w-]+$/.test(rules) && /\binterface [\w$]+$/.test(line);

/** Where the covered line has become several lines, puts a disable and an enable around them. */
export function widenDirectives(unformatted: string, formatted: string): string {
  const covered = [...unformatted.matchAll(NEXT_LINE)].map((match) => essence(match[5]));
  const edits: Edit[] = [];
  for (const [position, match] of [...formatted.matchAll(NEXT_LINE)].entries()) {
    const [whole, indent, tool, rules, eol, nextLine] = match;
    const endOfNextLine = match.index + whole.length;
    const start = endOfNextLine - nextLine.length;
    const coveredLength = covered[position]?.length ?? 0;
    // Lines are added until the range holds as much code as the directive covered.
    let end = endOfNextLine;
    while (essence(formatted.slice(start, end)).length < coveredLength && end < formatted.length) {
      const lineEnd = formatted.indexOf(eol, end + 1);
      end = lineEnd < 0 ? formatted.length : lineEnd;
    }
    if (end === endOfNextLine || rules.includes('*/') || isAboutName(rules, nextLine)) {
      continue;
    }
    const rulesWithoutReason = rules.replace(/\s+--.*/, '');
    edits.push(
      { start: match.index, end: start, text: `${indent}/* ${tool}lint-disable${rules} */${eol}` },
      insertion(end, `${eol}${indent}/* ${tool}lint-enable${rulesWithoutReason} */`),
    );
  }
  return splice(formatted, edits);
}
