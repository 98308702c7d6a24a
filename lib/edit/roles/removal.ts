// Deletes members of a class or of an object literal.
import type * as t from '@babel/types';
import { deletion, type Edit } from '../../model/splice.ts';
import { extentOf } from '../syntax/comments.ts';
import { isMultiLine } from '../syntax/lines.ts';
import { spanOf, type Source } from '../syntax/source.ts';

/** Each member goes with the white space before it, and a leading run with that after it, so that the layout stays. */
export function removeMembers(
  source: Source,
  holder: t.Node,
  all: t.Node[],
  doomed: t.Node[],
): Edit[] {
  const { text } = source;
  const firstKept = all.findIndex((node) => !doomed.includes(node));
  if (firstKept < 0) {
    return doomed.length ? [{ ...spanOf(holder), text: '{}' }] : [];
  }
  const edits = doomed.map((node) => {
    const { start, end } = extentOf(source, node);
    if (all.indexOf(node) < firstKept) {
      return deletion({ start, end: text.length - text.slice(end).trimStart().length });
    }
    return deletion({ start: text.slice(0, start).trimEnd().length, end });
  });
  // Without a trailing comma before, there is none after.
  const [last, lastKept] = [
    all[all.length - 1],
    all.findLast((node) => !doomed.includes(node)) ?? all[0],
  ];
  const commaAfter = (node: t.Node): number =>
    /^[ \t]*,/.exec(text.slice(spanOf(node).end))?.[0].length ?? 0;
  const isInline = !isMultiLine(text.slice(spanOf(holder).start, spanOf(all[0]).start));
  if (last !== lastKept && commaAfter(lastKept) && (!commaAfter(last) || isInline)) {
    edits.push(
      deletion({ start: spanOf(lastKept).end, end: spanOf(lastKept).end + commaAfter(lastKept) }),
    );
  }
  return edits;
}
