// Finds the aggregate's declaration, and the comments that belong to it.
import type * as t from '@babel/types';
import type { JSCodeshift } from 'jscodeshift';
import type { Aggregate } from '../../model/usage.ts';
import { keyName } from '../syntax/ids.ts';
import { textOf, walk, type Source } from '../syntax/source.ts';

export interface Declared {
  node: t.TSInterfaceDeclaration | t.TSTypeAliasDeclaration | t.ClassDeclaration;
  /** The declaration with its `export`, if any. */
  statement: t.Statement;
  siblings: t.Statement[];
}

const NODE_TYPES = {
  interface: 'TSInterfaceDeclaration',
  alias: 'TSTypeAliasDeclaration',
  class: 'ClassDeclaration',
} as const;

/** The aggregate's declarations in this file: more than one where an interface merges. */
export function findAggregate(
  j: JSCodeshift,
  source: Source,
  { name, kind, scope }: Aggregate,
): Declared[] {
  const { program } = source.ast;
  const chains: t.Node[][] = [];
  for (const statement of program.body.filter((one) => textOf(source, one).includes(name))) {
    walk(statement, (node, ancestors) => {
      if (node.type === NODE_TYPES[kind] && j.match(node as never, { id: { name } } as never)) {
        chains.push([program, ...ancestors, node]);
      }
    });
  }
  const found = chains
    .filter(
      (chain) =>
        chain
          .flatMap((node) => (node.type === 'TSModuleDeclaration' ? [keyName(node.id)] : []))
          .join() === scope.join(),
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

/** What a type extends or implements, or the parts of an alias. */
export function supertypesOf({ node }: Declared): t.Node[] {
  if (node.type === 'TSTypeAliasDeclaration') {
    return node.typeAnnotation.type === 'TSIntersectionType'
      ? node.typeAnnotation.types
      : [node.typeAnnotation];
  }
  return (node.type === 'ClassDeclaration' ? node.implements : node.extends) ?? [];
}

/** The declarations of a type that stands beside the aggregate, or in the roles' module. */
export const findRole = (
  j: JSCodeshift,
  source: Source,
  aggregate: Aggregate,
  name: string,
): Declared[] =>
  (['interface', 'alias'] as const).flatMap((kind) =>
    findAggregate(j, source, {
      ...aggregate,
      name,
      kind,
      scope: source.path === aggregate.file ? aggregate.scope : [],
    }),
  );
