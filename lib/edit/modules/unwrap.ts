// Puts an import or export back on one line, when the names that it was wrapped for are gone.
import type { Edit } from '../../model/splice.ts';
import { isMultiLine } from '../syntax/lines.ts';
import { bracesOf } from '../syntax/lists.ts';
import { commentsIn, spanOf, textOf, type Source } from '../syntax/source.ts';
import { allStatements } from '../syntax/statements.ts';

/** Unwraps each list that has only `name` left. A longer one may be as its author wrapped it. */
export function unwrapLoneName(source: Source, name: string): Edit[] {
  const edits: Edit[] = [];
  for (const statement of allStatements(source.ast.program.body)) {
    const isList =
      statement.type === 'ImportDeclaration' || statement.type === 'ExportNamedDeclaration';
    const items = isList ? statement.specifiers.map((node) => textOf(source, node)) : [];
    const inside = items.length === 1 ? bracesOf(source, spanOf(statement)) : undefined;
    if (
      inside &&
      items[0].split(/\s+/).includes(name) &&
      isMultiLine(source.text.slice(inside.start, inside.end)) &&
      !commentsIn(source, inside).length
    ) {
      const { padding } = source.style;
      edits.push({ ...inside, text: padding + items[0] + padding });
    }
  }
  return edits;
}
