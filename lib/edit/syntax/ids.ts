// Finds the declarations that the analysis named. See `lib/model/ids.ts`.
import type * as t from '@babel/types';
import { idNumberer, mentionId, UNNAMED } from '../../model/ids.ts';
import { groupBy } from '../../util/collections.ts';
import { spanOf, textOf, walk, type Source } from './source.ts';

export interface Identified {
  node: t.Node;
  ancestors: t.Node[];
}

export const annotationOf = (node: t.Node): t.TSTypeAnnotation | undefined => {
  const holdsValue =
    /^(Identifier|ObjectPattern|ArrayPattern|RestElement|Class(Private|Accessor)?Property|TSPropertySignature)$/.test(
      node.type,
    );
  const annotation = holdsValue && 'typeAnnotation' in node ? node.typeAnnotation : undefined;
  return annotation?.type === 'TSTypeAnnotation' ? annotation : undefined;
};

export const isField = (
  node: t.Node,
): node is t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty =>
  /^Class(Private|Accessor)?Property$/.test(node.type);

/** A mention's text without its type arguments. */
export function writtenName(source: Source, node: t.Node): string | undefined {
  if (node.type === 'TSTypeReference') {
    return textOf(source, node.typeName);
  }
  if (node.type === 'TSExpressionWithTypeArguments') {
    return textOf(source, node.expression);
  }
  return node.type === 'TSImportType'
    ? source.text.slice(spanOf(node).start, spanOf(node.qualifier ?? node).end)
    : undefined;
}

export function keyName(node: t.Node): string | undefined {
  if (node.type === 'PrivateName') {
    return `#${node.id.name}`;
  }
  if (node.type === 'StringLiteral' || node.type === 'NumericLiteral') {
    return String(node.value);
  }
  return node.type === 'Identifier' ? node.name : undefined;
}

/** What `node` adds to the path of its child `inner`, or to its own. Mirrors `lib/usage/locations.ts`. */
function segment(
  node: t.Node,
  inner: t.Node | undefined,
  parent: t.Node | undefined,
): string | undefined {
  switch (node.type) {
    case 'Identifier':
    case 'ObjectPattern':
    case 'ArrayPattern':
    case 'RestElement':
      if (inner && inner !== node.typeAnnotation) {
        return undefined;
      }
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
      if (!('key' in node) || parent?.type === 'ObjectPattern') {
        return undefined;
      }
      return 'computed' in node && node.computed ? UNNAMED.computed : keyName(node.key);
  }
}

const pathOf = ({ node, ancestors }: Identified): string[] =>
  [...ancestors, node]
    .flatMap((outer, depth, chain) => segment(outer, chain[depth + 1], chain[depth - 1]) ?? [])
    .concat(node.type === 'ObjectExpression' ? [UNNAMED.literal] : []);

/** The types of a file that have this name, by id. Mirrors `typeSiteId` in `lib/usage/sites/type-sites.ts`. */
export function identifyMentions(source: Source, written: string): Map<string, Identified> {
  const found: Identified[] = [];
  walk(source.ast.program, (node, ancestors) => {
    if (node.type !== 'TSExpressionWithTypeArguments' && writtenName(source, node) === written) {
      found.push({ node, ancestors: [...ancestors] });
    }
  });
  const alike = groupBy(
    found.sort((a, b) => spanOf(a.node).start - spanOf(b.node).start),
    (one) => `${pathOf(one).join('.')}~${written}`,
  );
  return new Map(
    [...alike].flatMap(([key, all]) =>
      all.map((one, position) => [mentionId(source.path, key, position, all.length), one]),
    ),
  );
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
    ) {
      found.push({ node, ancestors: [...ancestors] });
    }
  });
  const next = idNumberer(source.path);

  return new Map(
    found
      .sort((a, b) => spanOf(a.node).start - spanOf(b.node).start)
      .map((one) => [next(pathOf(one)), one]),
  );
}
