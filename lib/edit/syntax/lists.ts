// Edits the comma-separated names between the braces of an import or export.
import { deletion, insertion, type Edit, type Span } from '../../model/splice.ts';
import { compareText } from '../../util/collections.ts';
import { importStatements } from '../modules/bindings.ts';
import { directiveAbove, leadingCommentsAt, trailingCommentsAt } from './comments.ts';
import { indentAt, isMultiLine, lineEnd, lineStart, startsLine, withLines } from './lines.ts';
import { commentsIn, textOf, type Source } from './source.ts';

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

/** The order that the list is in, if any. Where several fit, the file's other imports decide. */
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

/** Lays a plain list out again with its own separator. One that outgrows its line gets a line for each name. */
function relaid(source: Source, change: ListChange): Edit {
  const { text, style } = source;
  const { inside, items } = change;
  const names = newItems(source, change);
  if (!items.length || !names.length) {
    return {
      ...inside,
      text: names.length ? style.padding + names.join(', ') + style.padding : '',
    };
  }
  const span = { start: items[0].start, end: items[items.length - 1].end };
  const indent = indentAt(text, span.start);
  if (startsLine(text, span.start)) {
    return { ...span, text: names.join(`,${style.eol}${indent}`) };
  }
  const joined = names.join(items[1] ? text.slice(items[0].end, items[1].start) : ', ');
  const length =
    lineEnd(text, span.end) - lineStart(text, span.start) - (span.end - span.start) + joined.length;
  if (
    length <= style.width ||
    names.length < 2 ||
    !style.wrapsImports ||
    directiveAbove(source, span.start)
  ) {
    return { ...span, text: joined };
  }
  const lastComma = /[^,\s]\s*[\r\n]\s*\} from/.test(text) ? '' : ',';
  return {
    ...inside,
    text: `${names.map((name) => style.eol + indent + style.indent + name).join(',')}${lastComma}${style.eol}${indent}`,
  };
}

/** Where comments or wrapped rows pin the layout, change only the items concerned. */
function inPlace(source: Source, { inside, items, add, remove, anchor }: ListChange): Edit[] {
  const { text, style } = source;
  const beside = anchor ?? items.at(-1);
  if (!beside) {
    return [insertion(inside.start, style.padding + add.join(', '))];
  }
  const isAlone =
    startsLine(text, beside.start) &&
    !items.some((item) => item.start > beside.start && item.start < lineEnd(text, beside.end));
  const separator = isAlone ? `,${style.eol}${indentAt(text, beside.start)}` : ', ';
  const isReplaced = add.length > 0 && remove.includes(beside);
  const edits = remove
    .filter((item) => item !== beside || !isReplaced)
    .map((item) => {
      const comma = /^\s*,/.exec(text.slice(item.end, inside.end))?.[0].length ?? 0;
      // Its directive would otherwise excuse the next name.
      const start = (isAlone ? directiveAbove(source, item.start)?.start : undefined) ?? item.start;
      const span = withLines(text, { start, end: item.end + comma });
      // At the end of a row, the space before it goes instead of the one after.
      const endsRow = span.end === lineEnd(text, item.end) && text[span.start - 1] === ' ';
      return deletion(endsRow ? { start: span.start - 1, end: span.end } : span);
    });
  if (isReplaced) {
    return [...edits, { ...beside, text: add.join(separator) }];
  }

  const order = orderOf(
    source,
    items.map((item) => itemText(source, item)),
  );
  const kept = items.filter((item) => !remove.includes(item));
  const last = items[items.length - 1];
  const canAppend = !remove.includes(last) && !trailingCommentsAt(source, last.end).length;
  for (const name of add) {
    const next = order ? kept.find((item) => order(itemText(source, item), name) > 0) : beside;
    const before = next ?? (canAppend ? undefined : beside);
    const top = before && (leadingCommentsAt(source, before.start)[0]?.start ?? before.start);
    edits.push(
      top === undefined ? insertion(last.end, separator + name) : insertion(top, name + separator),
    );
  }
  return edits;
}

export function editList(source: Source, change: ListChange): Edit[] {
  if (!change.add.length && !change.remove.length) {
    return [];
  }
  const { items, inside } = change;
  const gaps = items
    .slice(1)
    .map((item, position) => isMultiLine(source.text.slice(items[position].end, item.start)));
  const isRegular = gaps.every((gap) => gap === startsLine(source.text, items[0].start));
  return isRegular && !commentsIn(source, inside).length
    ? [relaid(source, change)]
    : inPlace(source, change);
}

/** The span between the braces of an import or export statement, if it has any. */
export function bracesOf(source: Source, statement: Span): Span | undefined {
  let head = source.text.slice(statement.start, statement.end);
  for (const comment of commentsIn(source, statement)) {
    const [start, end] = [
      (comment.start ?? 0) - statement.start,
      (comment.end ?? 0) - statement.start,
    ];
    head = head.slice(0, start) + ' '.repeat(end - start) + head.slice(end);
  }
  const match = /^[^'"{]*\{([^}]*)\}/d.exec(head)?.indices?.[1];
  return match && { start: statement.start + match[0], end: statement.start + match[1] };
}
