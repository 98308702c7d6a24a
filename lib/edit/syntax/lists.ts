// Edits the comma-separated names between the braces of an import or export. A regular list is laid
// out again as a whole. One with comments or uneven rows is edited name by name.
import { deletion, insertion, type Edit, type Span } from '../../model/splice.ts';
import { compareText } from '../../util/collections.ts';
import { directiveAbove, leadingCommentsAt, trailingCommentsAt } from './comments.ts';
import { indentAt, isMultiLine, lineEnd, lineStart, startsLine, withLines } from './lines.ts';
import { commentsIn, spanOf, textOf, type Source } from './source.ts';
import { importStatements } from './statements.ts';

export interface ListChange {
  /** The span between the braces. */
  inside: Span;
  items: Span[];
  add: string[];
  remove: Span[];
  /** The item beside which to add, unless the list is sorted. */
  anchor?: Span;
}

type Order = (a: string, b: string) => number;

const bare = (item: string): string => item.replace(/^type\s+/, '');
const typesLast = (item: string): string => (item === bare(item) ? '0' : '1');

/** The orders that linters and editors keep names in. */
const ORDERS = [
  (item: string) => bare(item).toLowerCase(),
  bare,
  (item: string) => typesLast(item) + bare(item).toLowerCase(),
  (item: string) => typesLast(item) + bare(item),
].map(
  (key): Order =>
    (a, b) =>
      compareText(key(a), key(b)),
);

const isInOrder = (items: string[], order: Order): boolean =>
  items.every((item, position) => !position || order(items[position - 1], item) <= 0);

/**
 * The order that the list is sorted in, if any. If several fit, the file's other imports decide.
 */
function orderOf(source: Source, items: string[]): Order | undefined {
  const lists = importStatements(source).map(({ specifiers }) =>
    specifiers.filter(({ type }) => type === 'ImportSpecifier').map((node) => textOf(source, node)),
  );
  const fitting = ORDERS.filter((order) => isInOrder(items, order));
  return fitting.find((order) => lists.every((list) => isInOrder(list, order))) ?? fitting[0];
}

const itemText = ({ text }: Source, { start, end }: Span): string => text.slice(start, end);

function newItems(source: Source, { items, add, remove, anchor }: ListChange): string[] {
  const order = orderOf(
    source,
    items.map((item) => itemText(source, item)),
  );
  const beside = anchor ?? items.at(-1);
  const result = items.flatMap((item) => [
    ...(remove.includes(item) ? [] : [itemText(source, item)]),
    ...(item === beside ? add : []),
  ]);
  if (!beside) {
    return add;
  }
  return order ? result.sort(order) : result;
}

function oneNamePerLine({ text, style }: Source, inside: Span, names: string[]): Edit {
  const indent = indentAt(text, inside.start);
  const lines = names.map((name) => style.eol + indent + style.indent + name).join(',');
  return { ...inside, text: lines + style.trailingComma + style.eol + indent };
}

/** Lays a regular list out again with its own separator, and wraps one that outgrows its line. */
function layOutAgain(source: Source, change: ListChange): Edit {
  const { text, style } = source;
  const { inside, items } = change;
  const names = newItems(source, change);
  if (!names.length) {
    return deletion(inside);
  }
  if (!items.length) {
    return { ...inside, text: style.padding + names.join(', ') + style.padding };
  }
  const span = { start: items[0].start, end: items[items.length - 1].end };
  if (startsLine(text, span.start)) {
    return { ...span, text: names.join(`,${style.eol}${indentAt(text, span.start)}`) };
  }
  const joined = names.join(items[1] ? text.slice(items[0].end, items[1].start) : ', ');
  const oldWidth = lineEnd(text, span.end) - lineStart(text, span.start);
  const newWidth = oldWidth - (span.end - span.start) + joined.length;
  // A directive covers one line, so a list under one must stay on that line.
  const wraps =
    newWidth > style.width &&
    names.length > 1 &&
    style.wrapsImports &&
    !directiveAbove(source, span.start);
  return wraps ? oneNamePerLine(source, inside, names) : { ...span, text: joined };
}

function removeItem(source: Source, item: Span, inside: Span, hasOwnLine: boolean): Edit {
  const { text } = source;
  const comma = /^\s*,/.exec(text.slice(item.end, inside.end))?.[0].length ?? 0;
  // Its directive goes too, because that would otherwise apply to the next name.
  const directive = hasOwnLine ? directiveAbove(source, item.start) : undefined;
  const span = withLines(text, { start: directive?.start ?? item.start, end: item.end + comma });
  // At the end of a row, the space before the name goes in place of the one after it.
  const endsRow = span.end === lineEnd(text, item.end) && text[span.start - 1] === ' ';
  return deletion(endsRow ? { start: span.start - 1, end: span.end } : span);
}

/** If the last name goes and had no comma, the name that is last from now on loses its comma. */
function removeLastComma({ text }: Source, { inside, items, remove }: ListChange): Edit[] {
  const commaAfter = ({ end }: Span): number =>
    /^\s*,/.exec(text.slice(end, inside.end))?.[0].length ?? 0;
  const last = items[items.length - 1];
  const newLast = items.findLast((item) => !remove.includes(item));
  if (!newLast || newLast === last || commaAfter(last) || !commaAfter(newLast)) {
    return [];
  }
  const end = newLast.end + commaAfter(newLast);
  return [deletion({ start: end - 1, end })];
}

/** Inserts each name where the list's order wants it, or else before the item `beside`. */
function insertItems(
  source: Source,
  { items, add, remove }: ListChange,
  beside: Span,
  separator: string,
): Edit[] {
  const order = orderOf(
    source,
    items.map((item) => itemText(source, item)),
  );
  const staying = items.filter((item) => !remove.includes(item));
  const last = items[items.length - 1];
  const canAppend = !remove.includes(last) && !trailingCommentsAt(source, last.end).length;
  return add.map((name) => {
    const next = order ? staying.find((item) => order(itemText(source, item), name) > 0) : beside;
    if (!next && canAppend) {
      return insertion(last.end, separator + name);
    }
    const { start } = next ?? beside;
    return insertion(leadingCommentsAt(source, start)[0]?.start ?? start, name + separator);
  });
}

/** Changes only the names concerned, and leaves the comments and rows around them as they are. */
function editInPlace(source: Source, change: ListChange): Edit[] {
  const { text, style } = source;
  const { inside, items, add, remove, anchor } = change;
  const beside = anchor ?? items.at(-1);
  if (!beside) {
    return [insertion(inside.start, style.padding + add.join(', '))];
  }
  const sharesLine = items.some(
    ({ start }) => start > beside.start && start < lineEnd(text, beside.end),
  );
  const hasOwnLine = startsLine(text, beside.start) && !sharesLine;
  const separator = hasOwnLine ? `,${style.eol}${indentAt(text, beside.start)}` : ', ';
  const removals = (doomed: Span[]): Edit[] => [
    ...doomed.map((item) => removeItem(source, item, inside, hasOwnLine)),
    ...removeLastComma(source, { ...change, remove: doomed }),
  ];
  if (add.length && remove.includes(beside)) {
    // The new names take the place of the old one, and so keep its comments.
    const others = remove.filter((item) => item !== beside);
    return [...removals(others), { ...beside, text: add.join(separator) }];
  }
  return [...removals(remove), ...insertItems(source, change, beside, separator)];
}

export function editList(source: Source, change: ListChange): Edit[] {
  if (!change.add.length && !change.remove.length) {
    return [];
  }
  const { items, inside } = change;
  const gaps = items
    .slice(1)
    .map((item, position) => isMultiLine(source.text.slice(items[position].end, item.start)));
  // A regular list has all its names on one line, or each on a line of its own.
  const isRegular = gaps.every((gap) => gap === startsLine(source.text, items[0].start));
  return isRegular && !commentsIn(source, inside).length
    ? [layOutAgain(source, change)]
    : editInPlace(source, change);
}

/** The span between the braces of an import or export statement, if it has any. */
export function bracesOf(source: Source, statement: Span): Span | undefined {
  let head = source.text.slice(statement.start, statement.end);
  for (const comment of commentsIn(source, statement)) {
    // Comments are blanked out, because they may hold braces and quotes.
    const start = spanOf(comment).start - statement.start;
    const end = spanOf(comment).end - statement.start;
    head = head.slice(0, start) + ' '.repeat(end - start) + head.slice(end);
  }
  const match = /^[^'"{]*\{([^}]*)\}/d.exec(head)?.indices?.[1];
  return match && { start: statement.start + match[0], end: statement.start + match[1] };
}
