// Finds the declarations that the analysis has named by id. `lib/model/ids.ts` describes the ids.
// The analysis makes them from the compiler's tree, and this file must make the same from Babel's.
import type * as t from '@babel/types';
import { idNumberer, mentionId, UNNAMED } from '../../model/ids.ts';
import { groupBy } from '../../util/collections.ts';
import type { Found } from './search.ts';
import { spanOf, textOf, walk, type Source } from './source.ts';

/** Babel puts the annotation of a variable or a parameter on its name or its pattern. */
const ANNOTATED_TYPES = new Set([
  'Identifier',
  'ObjectPattern',
  'ArrayPattern',
  'RestElement',
  'ClassProperty',
  'ClassPrivateProperty',
  'ClassAccessorProperty',
  'TSPropertySignature',
]);

/** The type annotation of a variable, a parameter or a property. A return type does not count. */
export function annotationOf(node: t.Node): t.TSTypeAnnotation | undefined {
  const annotation =
    ANNOTATED_TYPES.has(node.type) && 'typeAnnotation' in node ? node.typeAnnotation : undefined;
  return annotation?.type === 'TSTypeAnnotation' ? annotation : undefined;
}

export const isField = (
  node: t.Node,
): node is t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty =>
  /^Class(Private|Accessor)?Property$/.test(node.type);

/** The name in a reference to a type, as it is written, and without type arguments. */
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

/**
 * The segment that `node` adds to the path of its child `inner`, or to its own path if there is no
 * `inner`. It mirrors `segment` in `lib/usage/locations.ts`.
 */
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

const pathOf = ({ node, ancestors }: Found): string[] =>
  [...ancestors, node]
    .flatMap((outer, depth, chain) => segment(outer, chain[depth + 1], chain[depth - 1]) ?? [])
    .concat(node.type === 'ObjectExpression' ? [UNNAMED.literal] : []);

/**
 * The references to the type `written` in a file, by id. It mirrors how
 * `lib/usage/sites/type-sites.ts` numbers the sites that are not annotations.
 */
export function identifyMentions(source: Source, written: string): Map<string, Found> {
  const found: Found[] = [];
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

/** The annotated declarations, initialised fields, classes and object literals of a file, by id. */
export function identify(source: Source): Map<string, Found> {
  const found: Found[] = [];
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
