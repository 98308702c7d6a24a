// Takes down how each consumer imports the aggregate. The style `owned` removes that import, and
// `undo` is to bring it back in the same words and the same place.
import { ts } from 'ts-morph';
import type { ImportBlock } from '../../model/copying.ts';
import { unique } from '../../util/collections.ts';
import { absolute } from '../../workspace/paths.ts';
import { fileOf } from '../aggregate/target.ts';
import { asWritten } from '../locations.ts';
import type { ProgramIndex } from '../program-index.ts';
import { importBehind } from '../sites/import-routes.ts';
import type { MentionNode } from '../sites/mentions.ts';

function blockAround(statement: ts.ImportDeclaration, text: string): ImportBlock {
  const { statements } = statement.getSourceFile();
  const position = statements.indexOf(statement);
  const isOther = (node: ts.Node): boolean => !ts.isImportDeclaration(node);
  const first = statements[statements.slice(0, position).findLastIndex(isOther) + 1];
  const next = statements.findIndex((node, at) => at > position && isOther(node));
  const { end } = statements[(next < 0 ? statements.length : next) - 1];
  // A directive goes wherever its import goes, so it is a part of the block.
  const directive = /\s*^[ \t]*\/[/*].*(next-line|-ignore|@ts-expect-error).*(?![^])/m;
  const before = text.slice(0, first.getStart()).trimEnd().replace(directive, '');
  const after = /^[ \t]*(\/\/.*)?\s*/.exec(text.slice(end))?.[0] ?? '';
  return {
    above: before.slice(before.search(/.*$/)).replace(/^\uFEFF/, ''),
    text: text.slice(before.length, end).replace(/^\uFEFF/, '') + after,
  };
}

export function importBlocksOf(
  index: ProgramIndex,
  mentions: MentionNode[],
): Record<string, ImportBlock> {
  const { checker, workspace } = index;
  const statements = mentions.flatMap(
    (mention) => ts.findAncestor(importBehind(checker, mention), ts.isImportDeclaration) ?? [],
  );
  return Object.fromEntries(
    unique(statements).flatMap((inProgram) => {
      const file = fileOf(index, inProgram);
      const statement = asWritten(index, inProgram);
      const text = workspace.read(absolute(workspace.root, file));
      const isAtTop = statement && ts.isSourceFile(statement.parent);
      return isAtTop && text && ts.isImportDeclaration(statement)
        ? [[file, blockAround(statement, text)]]
        : [];
    }),
  );
}
