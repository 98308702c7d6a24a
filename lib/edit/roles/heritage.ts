// Lays out the list after `extends` or `implements`, for projects with no formatter to do it.
import { indentAt, lineStart } from '../syntax/lines.ts';
import type { Source } from '../syntax/source.ts';

/** The text that adds names at `at`: after the list's last entry, or with `keyword` where there is no list yet. */
export function heritageText(
  { text, style }: Source,
  at: number,
  names: string[],
  keyword: string | undefined,
  header: string,
): string {
  const opening = keyword ? ` ${keyword}` : ',';
  const inline = `${opening} ${names.join(', ')}`;
  const isWrapped = !keyword && /,\s*[\r\n]/.test(header);
  if (!isWrapped && at - lineStart(text, at) + inline.length + ' {}'.length <= style.width) {
    return inline;
  }
  return (
    opening +
    names
      .map((name) => style.eol + indentAt(text, at) + (isWrapped ? '' : style.indent) + name)
      .join(',')
  );
}
