// Adds type imports and removes unused ones, without changing which modules load.
import type * as t from '@babel/types';
import { isRelative } from '../../model/specifiers.ts';
import { deletion, insertion, splice, type Edit } from '../../model/splice.ts';
import type { ImportRules } from '../../model/usage.ts';
import { compareText, groupBy, unique } from '../../util/collections.ts';
import { headerEnd, topOf } from '../syntax/comments.ts';
import { indentAt, lineEnd, withBlankLine } from '../syntax/lines.ts';
import { bracesOf, editList } from '../syntax/lists.ts';
import { commentsIn, parseSource, spanOf, textOf, type Source } from '../syntax/source.ts';
import { quoted } from '../syntax/style.ts';
import { importBindings, importStatements, namesInUse, type ImportBinding } from './bindings.ts';

export interface NewImport {
  specifier: string;
  /** `Name`, or `Name as Local`. */
  item: string;
  /** The import to put it beside, and whose manner to copy. */
  beside?: ImportBinding;
  /** `marked`: a type among values. `value`: not a type. */
  kind?: 'marked' | 'value';
  /** Leave the other imports from that module as they are. */
  apart?: boolean;
}

export const DEFAULT_RULES: ImportRules = {
  marked: false,
  preserved: false,
  inline: true,
  extension: '',
};

/** Whether the options, or the file's habit, call for `type` on imports of types. */
export const marksTypes = (source: Source, rules: ImportRules): boolean =>
  rules.marked || importBindings(source).some(({ typeOnly }) => typeOnly);

/** A whole import or export statement with a list of names. */
export function listStatement(
  { style }: Source,
  keyword: string,
  items: string[],
  specifier: string | undefined,
): string {
  const from = specifier === undefined ? '' : ` from ${quoted(specifier, style)}`;
  items = items.toSorted((a, b) => compareText(a.toLowerCase(), b.toLowerCase()));
  const oneLine = `${keyword} {${style.padding}${items.join(', ')}${style.padding}}${from}${style.semicolon}`;
  if (oneLine.length <= style.width || items.length < 2) {
    return oneLine;
  }
  return `${keyword} {${items.map((item) => `${style.eol}${style.indent}${item},`).join('')}${style.eol}}${from}${style.semicolon}`;
}

/** Puts a statement on a line of its own after another, or else at the top, below the header. */
export function statementAfter(
  source: Source,
  anchor: t.Node | undefined,
  statement: string,
): Edit {
  const { text, style } = source;
  if (!anchor) {
    return insertion(headerEnd(source), statement + style.eol);
  }
  const { start, end } = spanOf(anchor);
  const isLastOnLine = /^\s*(\/\/.*|\/\*.*\*\/\s*)?$/.test(text.slice(end, lineEnd(text, end)));
  return insertion(
    isLastOnLine ? lineEnd(text, end) : end,
    style.eol + indentAt(text, start) + statement,
  );
}

/** An import that the JavaScript keeps must stay, even unused. */
export const canRemove = (binding: ImportBinding, rules: ImportRules): boolean =>
  binding.typeOnly || !rules.preserved;

function editStatement(
  source: Source,
  rules: ImportRules,
  statement: t.ImportDeclaration,
  added: { item: string; beside?: ImportBinding }[],
  removed: t.Node[],
): Edit[] {
  const span = spanOf(statement);
  const [first, second] = statement.specifiers;
  const inside = bracesOf(source, span);
  const isEmptied = !added.length && statement.specifiers.every((node) => removed.includes(node));
  if (isEmptied && (statement.importKind === 'type' || !rules.preserved)) {
    const comments = commentsIn(source, span).map((comment) =>
      source.text.slice(spanOf(comment).start, spanOf(comment).end),
    );
    return [
      comments.length
        ? { ...span, text: comments.join(source.style.eol) }
        : deletion(withBlankLine(source.text, span)),
    ];
  }
  const dropsFirst = first?.type !== 'ImportSpecifier' && removed.includes(first);
  if (!inside) {
    const list = `{${source.style.padding}${added.map(({ item }) => item).join(', ')}${source.style.padding}}`;
    if (second) {
      return [
        deletion(
          dropsFirst
            ? { start: spanOf(first).start, end: spanOf(second).start }
            : { start: spanOf(first).end, end: spanOf(second).end },
        ),
      ];
    }
    return [
      dropsFirst
        ? { ...spanOf(first), text: added.length ? list : '{}' }
        : insertion(spanOf(first).end, `, ${list}`),
    ];
  }
  const spans = new Map<t.Node | undefined, ReturnType<typeof spanOf>>(
    statement.specifiers
      .filter((node) => node.type === 'ImportSpecifier')
      .map((node) => [node, spanOf(node)]),
  );
  // A list of nothing but `type` names is written `import type`. Both leave no JavaScript, unless imports are preserved.
  const left = statement.specifiers.filter((node) => !removed.includes(node));
  const isType = (node: t.Node): boolean =>
    node.type === 'ImportSpecifier' && node.importKind === 'type';
  const becomesTypes =
    left.every(isType) &&
    added.every(({ item }) => item.startsWith('type ')) &&
    !statement.specifiers.every(isType);
  if (
    becomesTypes &&
    !rules.preserved &&
    statement.importKind !== 'type' &&
    !commentsIn(source, span).length
  ) {
    const items = [
      ...left.map((node) => textOf(source, node)),
      ...added.map(({ item }) => item),
    ].map((item) => item.replace(/^type\s+/, ''));
    return [{ ...span, text: listStatement(source, 'import type', items, statement.source.value) }];
  }
  const change = {
    inside,
    items: [...spans.values()],
    add: added.map(({ item }) => item),
    remove: removed.flatMap((node) => spans.get(node) ?? []),
    anchor: spans.get(added[0]?.beside?.node),
  };
  return [
    ...(dropsFirst ? [deletion({ start: spanOf(first).start, end: inside.start - 1 })] : []),
    ...editList(source, change),
  ];
}

/** Where a new import goes: in order among those of its kind, if they are sorted, and else beside the one that it is like. */
function placeFor(
  source: Source,
  specifier: string,
  beside: t.ImportDeclaration | undefined,
): { anchor?: t.ImportDeclaration; isBefore?: boolean } {
  const topLevel = source.ast.program.body.filter((node) => node.type === 'ImportDeclaration');
  const groupOf = (text: string): string =>
    /^(\.\.?\/|node:|@[^/]*\/|[~#])/.exec(text)?.[0].replace('..', '.') ?? '';
  const peers = topLevel.filter((node) => groupOf(node.source.value) === groupOf(specifier));
  const keys = peers.map((node) => node.source.value.toLowerCase());
  if (peers.length && keys.every((key, position) => !position || keys[position - 1] <= key)) {
    const previous = keys.findLastIndex((key) => key <= specifier.toLowerCase());
    return { anchor: peers[Math.max(previous, 0)], isBefore: previous < 0 };
  }
  return {
    anchor:
      beside && isRelative(beside.source.value) === isRelative(specifier)
        ? beside
        : (peers.at(-1) ?? topLevel.at(-1) ?? beside),
  };
}

export function changeImports(
  source: Source,
  rules: ImportRules,
  additions: NewImport[],
  removals: ImportBinding[],
): Edit[] {
  const statements = importStatements(source);
  const removed: t.Node[] = removals.map(({ node }) => node);
  const needsMark = ({ kind, beside }: NewImport, statement: t.ImportDeclaration): boolean =>
    statement.importKind !== 'type' && (kind === 'marked' || beside?.typeOnly === true);

  function canHost(statement: t.ImportDeclaration, addition: NewImport): boolean {
    if (
      statement.source.value !== addition.specifier ||
      (statement.importKind === 'type' && addition.kind === 'value')
    ) {
      return false;
    }
    if (
      !statement.specifiers.length ||
      statement.specifiers.some(({ type }) => type === 'ImportNamespaceSpecifier')
    ) {
      return false;
    }
    const isReplaced =
      !rules.preserved &&
      statement.specifiers.every(
        (node) => removed.includes(node) && node.type === 'ImportSpecifier',
      );
    if (needsMark(addition, statement) && !rules.inline && !isReplaced) {
      return false;
    }
    // `import type A, { B }` is not allowed, and braces on a preserved default import would show in the JavaScript.
    return (
      bracesOf(source, spanOf(statement)) !== undefined ||
      removed.includes(statement.specifiers[0]) ||
      (statement.importKind !== 'type' && !rules.preserved)
    );
  }
  const hostOf = (addition: NewImport): t.ImportDeclaration | undefined =>
    [
      // A type goes among types, where the file imports those apart.
      ...(addition.kind === 'marked'
        ? statements.filter(({ importKind }) => importKind === 'type')
        : []),
      addition.beside?.statement,
      ...(addition.apart ? [] : statements),
    ].find((statement) => statement && canHost(statement, addition));
  const byHost = groupBy(additions, hostOf);

  const edits = unique([
    ...statements.filter((statement) => byHost.has(statement)),
    ...removals.map(({ statement }) => statement),
  ]).flatMap((statement) => {
    const added = (byHost.get(statement) ?? []).map((one) => ({
      ...one,
      item: needsMark(one, statement) ? `type ${one.item}` : one.item,
    }));
    return editStatement(
      source,
      rules,
      statement,
      added,
      statement.specifiers.filter((node) => removed.includes(node)),
    );
  });

  for (const [specifier, homeless] of groupBy(
    byHost.get(undefined) ?? [],
    (one) => one.specifier,
  )) {
    // Linters allow a second import of a module if it is one of types.
    const sibling = statements.findLast(({ source: from }) => from.value === specifier);
    const isTypeOnly = homeless.some(
      ({ kind, beside }) => kind === 'marked' || beside?.typeOnly || (sibling && kind !== 'value'),
    );
    const text = listStatement(
      source,
      isTypeOnly ? 'import type' : 'import',
      homeless.map(({ item }) => item),
      specifier,
    );
    const { anchor, isBefore } = sibling
      ? { anchor: sibling, isBefore: false }
      : placeFor(source, specifier, homeless[0].beside?.statement);
    const vacated =
      anchor &&
      edits.find(
        (edit) =>
          edit.text === '' && edit.start <= spanOf(anchor).start && edit.end >= spanOf(anchor).end,
      );
    // The new statement takes the place of one that goes.
    if (anchor && vacated) {
      Object.assign(vacated, spanOf(anchor), { text });
    } else if (anchor && isBefore) {
      edits.push(
        insertion(
          topOf(source, anchor),
          text + source.style.eol + indentAt(source.text, spanOf(anchor).start),
        ),
      );
    } else {
      edits.push(statementAfter(source, anchor, anchor ? text : text + source.style.eol));
    }
  }
  return edits;
}

/** Applies edits that delete code, and then removes the imports that only that code used. */
export function spliceAndPrune(source: Source, rules: ImportRules, edits: Edit[]): string {
  if (!edits.length) {
    return source.text;
  }
  const after = parseSource(source.path, splice(source.text, edits), rules);
  const [usedBefore, usedNow] = [namesInUse(source), namesInUse(after)];
  const orphans = importBindings(after).filter(
    (binding) =>
      usedBefore.has(binding.local) && !usedNow.has(binding.local) && canRemove(binding, rules),
  );
  return splice(after.text, changeImports(after, rules, [], orphans));
}
