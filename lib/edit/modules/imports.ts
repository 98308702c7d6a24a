// Adds type imports and removes unused ones, without changing which modules load.
import type * as t from '@babel/types';
import { insertion, splice, type Edit } from '../../model/splice.ts';
import type { ImportRules } from '../../model/usage.ts';
import { groupBy, unique } from '../../util/collections.ts';
import { topOf } from '../syntax/comments.ts';
import { indentAt } from '../syntax/lines.ts';
import { bracesOf } from '../syntax/lists.ts';
import { parseSource, spanOf, type Source } from '../syntax/source.ts';
import { importStatements } from '../syntax/statements.ts';
import { importBindings, namesInUse, type ImportBinding } from './bindings.ts';
import { changeNames } from './import-names.ts';
import { listStatement, placeForImport, statementAfter } from './import-statements.ts';

export interface NewImport {
  specifier: string;
  /** `Name`, or `Name as Local`. */
  item: string;
  /**
   * The import that it is modelled on. It joins that statement if it can, and copies its `type`.
   */
  beside?: ImportBinding;
  /** `marked` is a type that must be imported with `type`. `value` is needed at run time. */
  kind?: 'marked' | 'value';
  /** It may join the statement of `beside`, but no other import of values from that module. */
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

/** An import that the JavaScript keeps must stay, even unused. */
export const canRemove = (binding: ImportBinding, rules: ImportRules): boolean =>
  binding.typeOnly || !rules.preserved;

const needsMark = ({ kind, beside }: NewImport, statement: t.ImportDeclaration): boolean =>
  statement.importKind !== 'type' && (kind === 'marked' || beside?.typeOnly === true);

/** The file that is being edited, and the imported names that are leaving it. */
interface ImportEdit {
  source: Source;
  rules: ImportRules;
  removed: t.Node[];
}

function canJoin(
  { source, rules, removed }: ImportEdit,
  statement: t.ImportDeclaration,
  addition: NewImport,
): boolean {
  const { specifiers } = statement;
  const isImportType = statement.importKind === 'type';
  if (
    statement.source.value !== addition.specifier ||
    (isImportType && addition.kind === 'value')
  ) {
    return false;
  }
  if (!specifiers.length || specifiers.some(({ type }) => type === 'ImportNamespaceSpecifier')) {
    return false;
  }
  // Without `{ type A }`, a type can join only a statement that then becomes `import type`.
  const losesAllNames = specifiers.every(
    (node) => removed.includes(node) && node.type === 'ImportSpecifier',
  );
  const canBecomeImportType = losesAllNames && !rules.preserved;
  if (needsMark(addition, statement) && !rules.inline && !canBecomeImportType) {
    return false;
  }
  if (bracesOf(source, spanOf(statement)) || removed.includes(specifiers[0])) {
    return true;
  }
  // This is a default import. `import type A, { B }` is not allowed, and where imports are
  // preserved, the new braces would show in the JavaScript.
  return !isImportType && !rules.preserved;
}

/** The existing statement that a new name joins, if any will do. */
function statementToJoin(edit: ImportEdit, addition: NewImport): t.ImportDeclaration | undefined {
  const statements = importStatements(edit.source);
  const inOrderOfChoice = [
    ...(addition.kind === 'marked'
      ? statements.filter(({ importKind }) => importKind === 'type')
      : []),
    ...(addition.beside ? [addition.beside.statement] : []),
    ...(addition.apart ? [] : statements),
  ];
  return inOrderOfChoice.find((statement) => canJoin(edit, statement, addition));
}

/** Adds to `edits` a new statement for names that all come from `specifier`. */
function addStatement(
  source: Source,
  edits: Edit[],
  specifier: string,
  additions: NewImport[],
): void {
  const { eol } = source.style;
  const sameModule = importStatements(source).findLast((node) => node.source.value === specifier);
  // Linters allow a second import of a module only if it is an `import type`.
  const isTypeOnly = additions.some(
    ({ kind, beside }) => kind === 'marked' || beside?.typeOnly || (sameModule && kind !== 'value'),
  );
  const items = additions.map(({ item }) => item);
  const text = listStatement(source, isTypeOnly ? 'import type' : 'import', items, specifier);
  const { anchor, isBefore } = sameModule
    ? { anchor: sameModule }
    : placeForImport(source, specifier, additions[0].beside?.statement);
  if (!anchor) {
    edits.push(statementAfter(source, undefined, text + eol));
    return;
  }
  const span = spanOf(anchor);
  const deletionOfAnchor = edits.findIndex(
    (edit) => edit.text === '' && edit.start <= span.start && edit.end >= span.end,
  );
  if (deletionOfAnchor >= 0) {
    // The new statement takes the place of the one that was to be deleted.
    edits[deletionOfAnchor] = { ...span, text };
  } else if (isBefore) {
    edits.push(insertion(topOf(source, anchor), text + eol + indentAt(source.text, span.start)));
  } else {
    edits.push(statementAfter(source, anchor, text));
  }
}

/** Each new name joins an existing statement if it can, and otherwise gets a new one. */
export function changeImports(
  source: Source,
  rules: ImportRules,
  additions: NewImport[],
  removals: ImportBinding[],
): Edit[] {
  const removed: t.Node[] = removals.map(({ node }) => node);
  const joining = groupBy(additions, (addition) =>
    statementToJoin({ source, rules, removed }, addition),
  );
  const changed = unique([
    ...importStatements(source).filter((statement) => joining.has(statement)),
    ...removals.map(({ statement }) => statement),
  ]);
  const edits = changed.flatMap((statement) => {
    const added = joining.get(statement) ?? [];
    return changeNames(source, rules, {
      statement,
      added: added.map((one) => (needsMark(one, statement) ? `type ${one.item}` : one.item)),
      removed: statement.specifiers.filter((node) => removed.includes(node)),
      beside: added[0]?.beside?.node,
    });
  });
  const joiningNone = joining.get(undefined) ?? [];
  for (const [specifier, ofModule] of groupBy(joiningNone, (addition) => addition.specifier)) {
    addStatement(source, edits, specifier, ofModule);
  }
  return edits;
}

/** Applies edits that delete code, and then removes the imports that only that code used. */
export function spliceAndPrune(source: Source, rules: ImportRules, edits: Edit[]): string {
  if (!edits.length) {
    return source.text;
  }
  const after = parseSource(source.path, splice(source.text, edits), rules);
  const usedBefore = namesInUse(source);
  const usedNow = namesInUse(after);
  const orphans = importBindings(after).filter(
    (binding) =>
      usedBefore.has(binding.local) && !usedNow.has(binding.local) && canRemove(binding, rules),
  );
  return splice(after.text, changeImports(after, rules, [], orphans));
}
