// Deletes members of a class or of an object literal.
import type * as t from '@babel/types';
import { deletion, type Edit } from '../../model/splice.ts';
import { extentOf } from '../syntax/comments.ts';
import { isMultiLine } from '../syntax/lines.ts';
import { spanOf, type Source } from '../syntax/source.ts';

/** Deletes the comma after the last member that stays, unless the list has trailing commas. */
function removeLastComma(
  { text }: Source,
  holder: t.Node,
  all: t.Node[],
  lastKept: t.Node,
): Edit[] {
  const commaAfter = (node: t.Node): number =>
    /^[ \t]*,/.exec(text.slice(spanOf(node).end))?.[0].length ?? 0;
  const last = all[all.length - 1];
  const isOnOneLine = !isMultiLine(text.slice(spanOf(holder).start, spanOf(all[0]).start));
  const hasTrailingCommas = commaAfter(last) > 0 && !isOnOneLine;
  if (last === lastKept || hasTrailingCommas || !commaAfter(lastKept)) {
    return [];
  }
  const { end } = spanOf(lastKept);
  return [deletion({ start: end, end: end + commaAfter(lastKept) })];
}

/**
 * Deletes the `doomed` members from `holder`, which has `all`. A member takes the white space
 * before it along. One that comes before all kept members takes the white space after it instead.
 */
export function removeMembers(
  source: Source,
  holder: t.Node,
  all: t.Node[],
  doomed: t.Node[],
): Edit[] {
  const { text } = source;
  const kept = all.filter((node) => !doomed.includes(node));
  if (!kept.length) {
    return doomed.length ? [{ ...spanOf(holder), text: '{}' }] : [];
  }
  const deletions = doomed.map((node) => {
    const { start, end } = extentOf(source, node);
    return all.indexOf(node) < all.indexOf(kept[0])
      ? deletion({ start, end: text.length - text.slice(end).trimStart().length })
      : deletion({ start: text.slice(0, start).trimEnd().length, end });
  });
  return [...deletions, ...removeLastComma(source, holder, all, kept[kept.length - 1])];
}
