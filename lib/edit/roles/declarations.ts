// Finds the declarations of the aggregate and of its roles in a parsed file.
import type * as t from '@babel/types';
import type { JSCodeshift } from 'jscodeshift';
import type { Aggregate } from '../../model/usage.ts';
import { keyName } from '../syntax/ids.ts';
import { findNodes, type Found } from '../syntax/search.ts';
import { textOf, type Source } from '../syntax/source.ts';

export interface Declared {
  node: t.TSInterfaceDeclaration | t.TSTypeAliasDeclaration | t.ClassDeclaration;
  /** The declaration with its `export`, if any. */
  statement: t.Statement;
  /** The statements of the file or the namespace that it is in, itself included. */
  siblings: t.Statement[];
}

const KEYWORDS = { interface: 'interface', alias: 'type', class: 'class' };

const NODE_TYPES = {
  interface: 'TSInterfaceDeclaration',
  alias: 'TSTypeAliasDeclaration',
  class: 'ClassDeclaration',
} as const;

const namespacesAround = ({ ancestors }: Found): (string | undefined)[] =>
  ancestors.filter((node) => node.type === 'TSModuleDeclaration').map(({ id }) => keyName(id));

function asDeclared(
  { ast }: Source,
  { node, ancestors }: Found<Declared['node']>,
): Declared & { depth: number } {
  const isExported = ancestors[ancestors.length - 1].type.startsWith('Export');
  const depth = ancestors.length - (isExported ? 1 : 0);
  const block = depth === 1 ? ast.program : (ancestors[depth - 1] as t.TSModuleBlock);
  const statement = isExported ? (ancestors[depth] as t.Statement) : node;
  return { node, statement, siblings: block.body, depth };
}

function findDeclarations(
  j: JSCodeshift,
  source: Source,
  { name, kind, scope }: Aggregate,
): Declared[] {
  const { program } = source.ast;
  // Searching is slow, so the statements that cannot hold the declaration are left out.
  const mayDeclare = (code: string): boolean =>
    code.includes(name) && code.includes(KEYWORDS[kind]);
  const body = program.body.filter((statement) => mayDeclare(textOf(source, statement)));
  const declarations = findNodes<Declared['node']>(
    j,
    source,
    { ...program, body },
    NODE_TYPES[kind],
    { id: { name } },
  )
    .filter((found) => namespacesAround(found).join() === scope.join())
    .map((found) => asDeclared(source, found))
    .sort((a, b) => a.depth - b.depth);
  // A type of the same name within a function is another type.
  return declarations.filter(({ siblings }) => siblings === declarations[0].siblings);
}

/**
 * The aggregate's declarations in this file. An interface that merges has more than one. An
 * interface with a single role may have become an alias since it was analysed, or the reverse.
 */
export function findAggregate(j: JSCodeshift, source: Source, aggregate: Aggregate): Declared[] {
  const declarations = findDeclarations(j, source, aggregate);
  if (declarations.length || aggregate.kind === 'class') {
    return declarations;
  }
  const kind = aggregate.kind === 'alias' ? 'interface' : 'alias';
  return findDeclarations(j, source, { ...aggregate, kind });
}

/** What a type extends or implements, or the parts of an alias. */
export function supertypesOf({ node }: Declared): t.Node[] {
  if (node.type === 'TSTypeAliasDeclaration') {
    return node.typeAnnotation.type === 'TSIntersectionType'
      ? node.typeAnnotation.types
      : [node.typeAnnotation];
  }
  return (node.type === 'ClassDeclaration' ? node.implements : node.extends) ?? [];
}

/**
 * The declarations of a role, which stands beside the aggregate or at the top of the roles' module.
 */
export const findRole = (
  j: JSCodeshift,
  source: Source,
  aggregate: Aggregate,
  name: string,
): Declared[] =>
  (['interface', 'alias'] as const).flatMap((kind) =>
    findDeclarations(j, source, {
      ...aggregate,
      name,
      kind,
      scope: source.path === aggregate.file ? aggregate.scope : [],
    }),
  );
