// Writes a new import or export statement, and finds the place for it.
import type * as t from '@babel/types';
import { isRelative } from '../../model/specifiers.ts';
import { insertion, type Edit } from '../../model/splice.ts';
import { compareText } from '../../util/collections.ts';
import { headerEnd } from '../syntax/comments.ts';
import { listStatementText, type ListKeyword } from '../syntax/fragments.ts';
import { indentAt, lineEnd } from '../syntax/lines.ts';
import { spanOf, type Source } from '../syntax/source.ts';

/** A statement with a sorted list of names. If it is too long for one line, each name gets one. */
export function listStatement(
  { style }: Source,
  keyword: ListKeyword,
  items: string[],
  specifier: string | undefined,
): string {
  const sorted = items.toSorted((a, b) => compareText(a.toLowerCase(), b.toLowerCase()));
  const oneLine = listStatementText(keyword, sorted, specifier, style);
  if (oneLine.length <= style.width || sorted.length < 2) {
    return oneLine;
  }
  const lines = sorted.map((item) => `${style.eol}${style.indent}${item}`).join(',');
  return oneLine.replace(/\{[^}]*\}/, () => `{${lines}${style.trailingComma}${style.eol}}`);
}

/**
 * Puts a statement on its own line after `anchor`. With no anchor it goes below the file's header.
 */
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
  // A comment at the end of the anchor's line stays on that line.
  const isLastOnLine = /^\s*(\/\/.*|\/\*.*\*\/\s*)?$/.test(text.slice(end, lineEnd(text, end)));
  const at = isLastOnLine ? lineEnd(text, end) : end;
  return insertion(at, style.eol + indentAt(text, start) + statement);
}

export interface ImportPlace {
  /** The import to stand next to. Without one, the new import is the file's first. */
  anchor?: t.ImportDeclaration;
  isBefore?: boolean;
}

/**
 * Files tend to group imports by how the specifier starts: `./`, `node:`, `@scope/`, `~` or `#`.
 */
const groupOf = (specifier: string): string =>
  /^(\.\.?\/|node:|@[^/]*\/|[~#])/.exec(specifier)?.[0].replace('..', '.') ?? '';

/**
 * Where a new import of `specifier` goes. If the imports of its group are sorted, it keeps them so.
 * Otherwise it goes after the import that it is modelled on, `beside`, or at the end of its group.
 */
export function placeForImport(
  source: Source,
  specifier: string,
  beside: t.ImportDeclaration | undefined,
): ImportPlace {
  const topLevel = source.ast.program.body.filter((node) => node.type === 'ImportDeclaration');
  const group = topLevel.filter((node) => groupOf(node.source.value) === groupOf(specifier));
  const keys = group.map((node) => node.source.value.toLowerCase());
  const isSorted = keys.every((key, position) => position === 0 || keys[position - 1] <= key);
  if (group.length && isSorted) {
    const previous = keys.findLastIndex((key) => key <= specifier.toLowerCase());
    return previous < 0 ? { anchor: group[0], isBefore: true } : { anchor: group[previous] };
  }
  if (beside && isRelative(beside.source.value) === isRelative(specifier)) {
    return { anchor: beside };
  }
  // Linters put packages before relative paths by default.
  const firstRelative = topLevel.find((node) => isRelative(node.source.value));
  if (!group.length && firstRelative && !isRelative(specifier)) {
    const previous = topLevel[topLevel.indexOf(firstRelative) - 1];
    return previous ? { anchor: previous } : { anchor: firstRelative, isBefore: true };
  }
  return { anchor: group.at(-1) ?? topLevel.at(-1) ?? beside };
}
