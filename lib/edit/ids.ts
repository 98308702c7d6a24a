// Finds the declarations that the analysis named. See `lib/model/ids.ts`.
import type * as t from '@babel/types';
import { idNumberer, UNNAMED } from '../model/ids.ts';
import { type Source, spanOf, walk } from './source.ts';

export interface Identified {
  node: t.Node;
  ancestors: t.Node[];
}

export const annotationOf = (node: t.Node): t.TSTypeAnnotation | undefined => {
  const holdsValue =
    /^(Identifier|ObjectPattern|ArrayPattern|RestElement|Class(Private|Accessor)?Property|TSPropertySignature)$/.test(node.type);
  const annotation = holdsValue && 'typeAnnotation' in node ? node.typeAnnotation : undefined;
  return annotation?.type === 'TSTypeAnnotation' ? annotation : undefined;
};

export const isField = (node: t.Node): node is t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty =>
  /^Class(Private|Accessor)?Property$/.test(node.type);

export function keyName(node: t.Node): string | undefined {
  if (node.type === 'PrivateName') return `#${node.id.name}`;
  if (node.type === 'StringLiteral' || node.type === 'NumericLiteral') return String(node.value);
  return node.type === 'Identifier' ? node.name : undefined;
}

/** What `node` adds to the path of its child `inner`, or to its own. Mirrors `lib/usage/locations.ts`. */
function segment(node: t.Node, inner: t.Node | undefined, parent: t.Node | undefined): string | undefined {
  switch (node.type) {
    case 'Identifier':
    case 'ObjectPattern':
    case 'ArrayPattern':
    case 'RestElement':
      if (inner && inner !== node.typeAnnotation) return undefined;
      return keyName(node.type === 'RestElement' ? node.argument : node) ?? UNNAMED.pattern;
    case 'VariableDeclarator':
      return inner === node.id ? undefined : keyName(node.id);
    case 'ClassDeclaration':
    case 'ClassExpression':
      return node.id?.name ?? UNNAMED.class;
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'FunctionDeclaration':
    case 'TSDeclareFunction':
    case 'TSModuleDeclaration':
      return node.id?.type === 'Identifier' ? node.id.name : undefined;
    default:
      if (!('key' in node) || parent?.type === 'ObjectPattern') return undefined;
      return 'computed' in node && node.computed ? UNNAMED.computed : keyName(node.key);
  }
}

/** The annotated declarations, classes and object literals of a file, by id. */
export function identify(source: Source): Map<string, Identified> {
  const found: Identified[] = [];
  walk(source.ast.program, (node, ancestors) => {
    if (
      annotationOf(node) ||
      (isField(node) && node.value) ||
      node.type === 'ClassDeclaration' ||
      node.type === 'ClassExpression' ||
      node.type === 'ObjectExpression'
    )
      found.push({ node, ancestors: [...ancestors] });
  });
  const next = idNumberer(source.path);
  const pathOf = ({ node, ancestors }: Identified): string[] =>
    [...ancestors, node]
      .flatMap((outer, depth, chain) => segment(outer, chain[depth + 1], chain[depth - 1]) ?? [])
      .concat(node.type === 'ObjectExpression' ? [UNNAMED.literal] : []);
  return new Map(found.sort((a, b) => spanOf(a.node).start - spanOf(b.node).start).map((one) => [next(pathOf(one)), one]));
}
