// Lays out the list after `extends` or `implements`, for projects with no formatter to do it.
import type * as t from '@babel/types';
import { indentAt, lineStart } from '../syntax/lines.ts';
import { spanOf, type Source } from '../syntax/source.ts';

const oneNamePerLine = ({ style }: Source, indent: string, names: string[]): string =>
  names.map((name) => style.eol + indent + name).join(',');

/** `opening` and the names, on the current line if they fit there with the `{}` that follows. */
function listAfter(source: Source, opening: string, at: number, names: string[]): string {
  const { text, style } = source;
  const oneLine = `${opening} ${names.join(', ')}`;
  const column = at - lineStart(text, at);
  if (column + oneLine.length + ' {}'.length <= style.width) {
    return oneLine;
  }
  return opening + oneNamePerLine(source, indentAt(text, at) + style.indent, names);
}

/** The text to insert at `at`, for a declaration that has no such list yet. */
export const firstSupertypes = (
  source: Source,
  keyword: 'extends' | 'implements',
  at: number,
  names: string[],
): string => listAfter(source, ` ${keyword}`, at, names);

/** The text to insert at `at`, which is the end of one of the `listed` types. */
export function moreSupertypes(
  source: Source,
  listed: t.Node[],
  at: number,
  names: string[],
): string {
  const { text } = source;
  const list = text.slice(spanOf(listed[0]).start, spanOf(listed[listed.length - 1]).end);
  const isWrapped = /,\s*[\r\n]/.test(list);
  return isWrapped
    ? `,${oneNamePerLine(source, indentAt(text, at), names)}`
    : listAfter(source, ',', at, names);
}
