// A next-line directive no longer covers code that the formatter has spread over several lines.
import { insertion, splice } from '../model/splice.ts';

const NEXT_LINE = /^([ \t]*)\/\/\s*(es|ox)lint-disable-next-line\b(.*?)(\r?\n)(.*)/gm;

/** Without what the formatter may add or remove. */
const essence = (text: string): string => text.replace(/[\s,;()|]/g, '');

/** Turns each such directive of `formatted` into a range around all those lines. */
export function widenDirectives(unformatted: string, formatted: string): string {
  const covered = [...unformatted.matchAll(NEXT_LINE)].map((match) => essence(match[5]));
  const edits = [...formatted.matchAll(NEXT_LINE)].flatMap(
    ({ 1: indent, 2: tool, 3: rules, 4: eol, 5: line, 0: whole, index }, position) => {
      const start = index + whole.length - line.length;
      let end = index + whole.length;
      while (
        essence(formatted.slice(start, end)).length < (covered[position]?.length ?? 0) &&
        end < formatted.length
      ) {
        end =
          formatted.indexOf(eol, end + 1) < 0 ? formatted.length : formatted.indexOf(eol, end + 1);
      }
      if (end === index + whole.length || rules.includes('*/')) {
        return [];
      }
      return [
        { start: index, end: start, text: `${indent}/* ${tool}lint-disable${rules} */${eol}` },
        insertion(end, `${eol}${indent}/* ${tool}lint-enable${rules.replace(/\s+--.*/, '')} */`),
      ];
    },
  );
  return splice(formatted, edits);
}
