// Lays out the list after `extends` or `implements`.
import { indentAt, isMultiLine, lineStart } from './lines.ts';
import type { Source } from './source.ts';

/** The text that adds names at `at`: after the list's last entry, or with `keyword` where there is no list yet. */
export function heritageText(
  { text, style }: Source,
  at: number,
  names: string[],
  keyword: string | undefined,
  header: string,
): string {
  const inline = `${keyword ? ` ${keyword} ` : ', '}${names.join(', ')}`;
  const fits = (length: number): boolean => length <= style.width;
  const isListWrapped = !keyword && /,\s*[\r\n]/.test(header);
  if (!isListWrapped && fits(at - lineStart(text, at) + inline.length + ' {}'.length)) return inline;
  const indent = indentAt(text, at);
  if (!keyword) return names.map((name) => `,${style.eol}${indent}${isListWrapped ? '' : style.indent}${name}`).join('');
  const line = indent + (isMultiLine(header) ? '' : style.indent);
  const separator = fits(line.length + inline.length + 3) ? ', ' : `,${style.eol}${line}${style.indent}`;
  return `${style.eol}${line}${keyword} ${names.join(separator)}`;
}
