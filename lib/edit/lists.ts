// Edits the comma-separated names between the braces of an import or export.
import { deletion, type Edit, insertion, type Span } from '../model/splice.ts';
import { indentAt, isMultiLine, lineEnd, lineStart, startsLine, withLines } from './lines.ts';
import { commentsIn, type Source } from './source.ts';

export interface ListChange {
  /** The span between the braces. */
  inside: Span;
  items: Span[];
  add: string[];
  remove: Span[];
  /** The item beside which to add, unless the list is sorted. */
  anchor?: Span;
}

const sortKey = (item: string): string => item.replace(/^type\s+/, '');

/** The alphabetical order that the list is in, if any. A linter may insist on it. */
function orderOf(items: string[]): ((a: string, b: string) => number) | undefined {
  const by =
    (key: (item: string) => string) =>
    (a: string, b: string): number =>
      Number(key(a) > key(b)) - Number(key(a) < key(b));
  const orders = [by((item) => sortKey(item).toLowerCase()), by(sortKey)];
  return orders.find((order) => items.every((item, position) => !position || order(items[position - 1], item) <= 0));
}

function newItems(source: Source, { items, add, remove, anchor }: ListChange): string[] {
  const textOf = ({ start, end }: Span): string => source.text.slice(start, end);
  const order = orderOf(items.map(textOf));
  const beside = anchor ?? items.at(-1);
  const result = items.flatMap((item) => [...(remove.includes(item) ? [] : [textOf(item)]), ...(item === beside ? add : [])]);
  return order ? result.sort(order) : beside ? result : add;
}

/** Lays a plain list out again with its own separator. One that outgrows its line gets a line for each name. */
function relaid(source: Source, change: ListChange): Edit {
  const { text, style } = source;
  const { inside, items } = change;
  const names = newItems(source, change);
  if (!items.length || !names.length)
    return { ...inside, text: names.length ? style.padding + names.join(', ') + style.padding : '' };
  const span = { start: items[0].start, end: items[items.length - 1].end };
  if (startsLine(text, span.start)) return { ...span, text: names.join(`,${style.eol}${indentAt(text, span.start)}`) };
  const joined = names.join(items[1] ? text.slice(items[0].end, items[1].start) : ', ');
  const length = lineEnd(text, span.end) - lineStart(text, span.start);
  if (length - (span.end - span.start) + joined.length <= style.width || names.length < 2 || !style.wrapsImports)
    return { ...span, text: joined };
  const indent = indentAt(text, span.start);
  // A trailing comma would show in the emitted JavaScript, unless the statement has only types.
  const isErased = /^\s*(import|export)\s+type\b/.test(text.slice(lineStart(text, inside.start), inside.start));
  const lastComma = isErased && !/[^,\s]\s*[\r\n]\s*\} from/.test(text) ? ',' : '';
  return {
    ...inside,
    text: `${names.map((name) => style.eol + indent + style.indent + name).join(',')}${lastComma}${style.eol}${indent}`,
  };
}

/** Where comments or wrapped rows pin the layout, change only the items concerned. */
function inPlace({ text, style }: Source, { inside, items, add, remove, anchor }: ListChange): Edit[] {
  const beside = anchor ?? items.at(-1);
  if (!beside) return [insertion(inside.start, style.padding + add.join(', '))];
  const isAlone =
    startsLine(text, beside.start) && !items.some((item) => item.start > beside.start && item.start < lineEnd(text, beside.end));
  const separator = isAlone ? `,${style.eol}${indentAt(text, beside.start)}` : ', ';
  const edits = remove
    .filter((item) => item !== beside || !add.length)
    .map((item) => {
      const comma = /^\s*,/.exec(text.slice(item.end, inside.end))?.[0].length ?? 0;
      const span = withLines(text, { start: item.start, end: item.end + comma });
      // At the end of a row, the space before it goes instead of the one after.
      const endsRow = span.end === lineEnd(text, item.end) && text[span.start - 1] === ' ';
      return deletion(endsRow ? { start: span.start - 1, end: span.end } : span);
    });
  if (!add.length) return edits;
  return [
    ...edits,
    remove.includes(beside) ? { ...beside, text: add.join(separator) } : insertion(beside.start, add.join(separator) + separator),
  ];
}

export function editList(source: Source, change: ListChange): Edit[] {
  if (!change.add.length && !change.remove.length) return [];
  const { items, inside } = change;
  const gaps = items.slice(1).map((item, position) => isMultiLine(source.text.slice(items[position].end, item.start)));
  const isRegular = gaps.every((gap) => gap === startsLine(source.text, items[0].start));
  return isRegular && !commentsIn(source, inside).length ? [relaid(source, change)] : inPlace(source, change);
}

/** The span between the braces of an import or export statement, if it has any. */
export function bracesOf(source: Source, statement: Span): Span | undefined {
  let head = source.text.slice(statement.start, statement.end);
  for (const comment of commentsIn(source, statement)) {
    const [start, end] = [(comment.start ?? 0) - statement.start, (comment.end ?? 0) - statement.start];
    head = head.slice(0, start) + ' '.repeat(end - start) + head.slice(end);
  }
  const match = /^[^'"{]*\{([^}]*)\}/d.exec(head)?.indices?.[1];
  return match && { start: statement.start + match[0], end: statement.start + match[1] };
}
