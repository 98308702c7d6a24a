// Finds the aggregate's declaration, and the comments that belong to it.
import type * as t from '@babel/types';
import type { ASTPath, JSCodeshift } from 'jscodeshift';
import type { Aggregate } from '../model/usage.ts';
import { keyName } from './ids.ts';
import { hasBlankLine, lineStart, nextLineStart, startsLine } from './lines.ts';
import { type Source, spanOf, startOf, textOf } from './source.ts';

export interface Declared {
  node: t.TSInterfaceDeclaration | t.TSTypeAliasDeclaration | t.ClassDeclaration;
  /** The declaration with its `export`, if any. */
  statement: t.Statement;
  siblings: t.Statement[];
}

const NODE_TYPES = { interface: 'TSInterfaceDeclaration', alias: 'TSTypeAliasDeclaration', class: 'ClassDeclaration' } as const;

function chainOf(path: ASTPath<unknown>): t.Node[] {
  const parent = path.parent as ASTPath<unknown> | null;
  return [...(parent ? chainOf(parent) : []), path.node as t.Node];
}

/** The aggregate's declarations in this file: more than one where an interface merges. */
export function findAggregate(j: JSCodeshift, source: Source, { name, kind, scope }: Aggregate): Declared[] {
  // Searching is slow, so leave out the statements that cannot hold it.
  const { program } = source.ast;
  const body = program.body.filter((statement) => textOf(source, statement).includes(name));
  const found = j({ ...program, body } as never)
    .find(j.Declaration, (node) => (node as t.Node).type === NODE_TYPES[kind] && (node as Declared['node']).id?.name === name)
    .paths()
    .map(chainOf)
    .filter(
      (chain) => chain.flatMap((node) => (node.type === 'TSModuleDeclaration' ? [keyName(node.id)] : [])).join() === scope.join(),
    )
    .map((chain): Declared & { depth: number } => {
      const depth = chain.length - (chain[chain.length - 2].type.startsWith('Export') ? 2 : 1);
      return {
        depth,
        node: chain.at(-1) as Declared['node'],
        statement: chain[depth] as t.Statement,
        siblings: depth === 1 ? program.body : (chain[depth - 1] as t.TSModuleBlock).body,
      };
    })
    .sort((a, b) => a.depth - b.depth);
  return found.filter(({ siblings }) => siblings === found[0].siblings);
}

const FILE_HEADER =
  /copyright|licen[cs]e|spdx|@(file|module|packageDocumentation|ts-nocheck|format|flow|jsx)|<reference|<amd-|[te]slint[-:]disable(?!-next)|#\s*region/i;

/** The comments directly above a position, without a blank line between and without the file's header. */
export function attachedComments(source: Source, start: number): t.Comment[] {
  const attached: t.Comment[] = [];
  let top = start;
  for (const comment of (source.ast.comments ?? []).filter((one) => spanOf(one).end <= start).toReversed()) {
    const gap = source.text.slice(spanOf(comment).end, top);
    const isHeader =
      FILE_HEADER.test(comment.value) &&
      (comment.type === 'CommentLine' || spanOf(comment).start <= (source.ast.comments?.[0].start ?? 0));
    // The compiler takes a doc comment across blank lines, and would give it to whatever is put between.
    const isDetachedDoc =
      !attached.length && comment.value.startsWith('*') && source.text.slice(0, spanOf(comment).start).trim() !== '';
    if (gap.trim() || (hasBlankLine(gap) && !isDetachedDoc) || isHeader || !startsLine(source.text, spanOf(comment).start)) break;
    attached.unshift(comment);
    top = spanOf(comment).start;
  }
  return attached;
}

/** Where a statement starts, with its comments. */
export const topOf = (source: Source, statement: t.Node): number =>
  attachedComments(source, startOf(statement))[0]?.start ?? startOf(statement);

export const docCommentOf = (source: Source, node: t.Node): t.Comment | undefined =>
  attachedComments(source, startOf(node)).findLast((comment) => comment.type === 'CommentBlock' && comment.value.startsWith('*'));

/** Where a first import goes: below the shebang, header comments and directives. */
export function headerEnd(source: Source): number {
  const { body, directives, interpreter } = source.ast.program;
  if (body[0]) return lineStart(source.text, topOf(source, body[0]));
  const last = source.ast.comments?.at(-1) ?? directives.at(-1) ?? interpreter;
  return last ? nextLineStart(source.text, spanOf(last).end) : 0;
}

/** The licence comment that opens a file, if it has one. */
export function licenceHeader(source: Source): string {
  const header = source.text
    .slice(0, headerEnd(source))
    .split(/(?<=\n)[ \t]*\r?\n/)[0]
    .trimEnd();
  return /^\/[/*]/.test(header) && /copyright|licen[cs]e/i.test(header) ? header : '';
}
