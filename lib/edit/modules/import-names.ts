// Adds and removes names within one import statement.
import type * as t from '@babel/types';
import { deletion, insertion, type Edit, type Span } from '../../model/splice.ts';
import type { ImportRules } from '../../model/usage.ts';
import { commentKind, leadingCommentsAt } from '../syntax/comments.ts';
import { withBlankLine } from '../syntax/lines.ts';
import { bracesOf, editList } from '../syntax/lists.ts';
import { commentsIn, spanOf, textOf, type Source } from '../syntax/source.ts';
import { listStatement } from './import-statements.ts';

export interface NameChanges {
  statement: t.ImportDeclaration;
  /** The names to add, as they are to be written: `A`, `A as B` or `type A`. */
  added: string[];
  removed: t.Node[];
  /** The name beside which to add them, unless the list is sorted. */
  beside?: t.Node;
}

/** Comments within the statement are left in its place. A directive for its line goes with it. */
function deleteStatement(source: Source, statement: t.ImportDeclaration): Edit {
  const span = spanOf(statement);
  const comments = commentsIn(source, span).map((comment) => textOf(source, comment));
  const above = leadingCommentsAt(source, span.start).at(-1);
  const directive = above && commentKind(above) === 'next-line' ? above : undefined;
  return comments.length
    ? { ...span, text: comments.join(source.style.eol) }
    : deletion(
        withBlankLine(source.text, { start: directive?.start ?? span.start, end: span.end }),
      );
}

/** Edits `import A from`, `import * as A from` or `import A, * as B from`. */
function editWithoutBraces({ style }: Source, { statement, added, removed }: NameChanges): Edit {
  const [first, second] = statement.specifiers;
  const removesFirst = removed.includes(first);
  if (second) {
    return removesFirst
      ? deletion({ start: spanOf(first).start, end: spanOf(second).start })
      : deletion({ start: spanOf(first).end, end: spanOf(second).end });
  }
  const list = added.length ? `{${style.padding}${added.join(', ')}${style.padding}}` : '{}';
  return removesFirst
    ? { ...spanOf(first), text: list }
    : insertion(spanOf(first).end, `, ${list}`);
}

function editWithBraces(
  source: Source,
  inside: Span,
  { statement, added, removed, beside }: NameChanges,
): Edit[] {
  const named: t.Node[] = statement.specifiers.filter(({ type }) => type === 'ImportSpecifier');
  const spans = new Map(named.map((node) => [node, spanOf(node)]));
  const edits = editList(source, {
    inside,
    items: [...spans.values()],
    add: added,
    remove: removed.flatMap((node) => spans.get(node) ?? []),
    anchor: beside && spans.get(beside),
  });
  const defaultName = removed.find((node) => !named.includes(node));
  const openingBrace = inside.start - 1;
  return defaultName
    ? [deletion({ start: spanOf(defaultName).start, end: openingBrace }), ...edits]
    : edits;
}

const isMarkedAsType = (node: t.Node): boolean =>
  node.type === 'ImportSpecifier' && node.importKind === 'type';

/** Whether the change takes away the last name that is not marked with `type`. */
const leavesOnlyTypes = ({ statement, added, removed }: NameChanges): boolean =>
  !statement.specifiers.every(isMarkedAsType) &&
  statement.specifiers.every((node) => removed.includes(node) || isMarkedAsType(node)) &&
  added.every((item) => item.startsWith('type '));

/** `import { type A, type B }` is written as `import type { A, B }`. */
function asImportType(source: Source, { statement, added, removed }: NameChanges): Edit {
  const staying = statement.specifiers.filter((node) => !removed.includes(node));
  const items = [...staying.map((node) => textOf(source, node)), ...added].map((item) =>
    item.replace(/^type\s+/, ''),
  );
  return {
    ...spanOf(statement),
    text: listStatement(source, 'import type', items, statement.source.value),
  };
}

export function changeNames(source: Source, rules: ImportRules, changes: NameChanges): Edit[] {
  const { statement, added, removed } = changes;
  const isImportType = statement.importKind === 'type';
  // Where imports are preserved, any statement but `import type` loads its module, and must stay.
  const isEmptied = !added.length && statement.specifiers.every((node) => removed.includes(node));
  if (isEmptied && (isImportType || !rules.preserved)) {
    return [deleteStatement(source, statement)];
  }
  const inside = bracesOf(source, spanOf(statement));
  if (!inside) {
    return [editWithoutBraces(source, changes)];
  }
  const hasComments = commentsIn(source, spanOf(statement)).length > 0;
  if (leavesOnlyTypes(changes) && !isImportType && !rules.preserved && !hasComments) {
    return [asImportType(source, changes)];
  }
  return editWithBraces(source, inside, changes);
}
