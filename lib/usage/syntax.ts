// Small questions about the compiler's syntax tree.
import { ts } from 'ts-morph';
import { descendants, hasModifier } from '../util/tree.ts';
import { isLibraryFile, isOwnFile } from '../workspace/system.ts';

/** A declaration that holds a value, and so can be a site. */
export type ValueDeclaration =
  ts.ParameterDeclaration | ts.PropertyDeclaration | ts.PropertySignature | ts.VariableDeclaration;

export const isValueDeclaration = (node: ts.Node): node is ValueDeclaration =>
  ts.isParameter(node) ||
  ts.isPropertyDeclaration(node) ||
  ts.isPropertySignature(node) ||
  ts.isVariableDeclaration(node);

export const isProperty = (node: ts.Node): boolean =>
  ts.isPropertyDeclaration(node) ||
  ts.isPropertySignature(node) ||
  ts.isParameterPropertyDeclaration(node, node.parent);

export const isFunctionValue = (node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression =>
  ts.isArrowFunction(node) || ts.isFunctionExpression(node);

export const isThis = (node: ts.Node): node is ts.ThisExpression =>
  node.kind === ts.SyntaxKind.ThisKeyword;

export const isAssignment = (
  node: ts.Node,
): node is ts.AssignmentExpression<ts.AssignmentOperatorToken> =>
  ts.isBinaryExpression(node) &&
  node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
  node.operatorToken.kind <= ts.SyntaxKind.LastAssignment;

export const decoratorsOf = (node: ts.Node): readonly ts.Decorator[] =>
  (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];

/**
 * The written type of a declaration, or a function's written return type. In JavaScript, the type
 * comes from the JSDoc.
 */
export function annotationOf(node: ts.Node): ts.TypeNode | undefined {
  const written = (node as { type?: ts.TypeNode }).type;
  if (written || !(node.flags & ts.NodeFlags.JavaScriptFile)) {
    return written;
  }
  return ts.isFunctionLike(node) ? ts.getJSDocReturnType(node) : ts.getJSDocType(node);
}

/**
 * The types and imports in a node's own JSDoc. Links and parameter names are left out, because they
 * do not use anything.
 */
export function jsDocTypesOf(node: ts.Node): ts.Node[] {
  const isTypeOrImport = (inner: ts.Node): inner is ts.Node =>
    ts.isJSDocTypeExpression(inner) ||
    ts.isImportClause(inner) ||
    ts.isExpressionWithTypeArguments(inner);
  return (
    (node as { jsDoc?: ts.JSDoc[] }).jsDoc?.flatMap((comment) =>
      descendants(comment, isTypeOrImport),
    ) ?? []
  );
}

/** Whether the node is a part of the standard library. */
export const isFromLibrary = (node: ts.Node | undefined): boolean =>
  node !== undefined && isLibraryFile(node.getSourceFile().fileName);

/** Whether the node is in the user's own code, and not in a dependency. */
export const isOwn = (node: ts.Node): boolean => isOwnFile(node.getSourceFile().fileName);

export const isPrivate = (member: ts.Node): boolean =>
  hasModifier(member, ts.ModifierFlags.Private) || nameOf(member)?.startsWith('#') === true;

export const isAccess = (node: ts.Node): node is ts.AccessExpression =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);

export const isInJsDoc = (node: ts.Node): boolean => (node.flags & ts.NodeFlags.JSDoc) !== 0;

/** The class, interface or literal that a member belongs to. */
export const ownerOf = (member: ts.Node): ts.Node =>
  ts.isParameter(member) ? member.parent.parent : member.parent;

export function nameOf(node: ts.Node): string | undefined {
  const name = ts.getNameOfDeclaration(node as ts.Declaration);
  return name &&
    (ts.isMemberName(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name))
    ? name.text
    : undefined;
}

/** The other half of a getter or a setter. */
export const counterpartOf = (
  accessor: ts.AccessorDeclaration,
): ts.AccessorDeclaration | undefined =>
  accessor.parent.forEachChild((other) =>
    ts.isAccessor(other) && other.kind !== accessor.kind && nameOf(other) === nameOf(accessor)
      ? other
      : undefined,
  );

export const encloses = (outer: ts.Node, inner: ts.Node): boolean =>
  ts.findAncestor(inner, (node) => node === outer) !== undefined;

/** The expression without the parentheses and the `!` around it. */
export function unwrapped(expression: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(expression) || ts.isNonNullExpression(expression)
    ? unwrapped(expression.expression)
    : expression;
}

/** The literal in `{…} as Store` and `{…} as unknown as Store`. */
export function castLiteral(node: ts.Node): ts.ObjectLiteralExpression | undefined {
  if (ts.isAssertionExpression(node) || ts.isParenthesizedExpression(node)) {
    return castLiteral(node.expression);
  }
  return ts.isObjectLiteralExpression(node) ? node : undefined;
}

/** The expression that a name stands for: `a.b` for the `b` in it. */
export function expressionAt(name: ts.Node): ts.Node {
  const { parent } = name;
  const isKey =
    (ts.isPropertyAccessExpression(parent) && parent.name === name) ||
    (ts.isElementAccessExpression(parent) &&
      parent.argumentExpression === name &&
      ts.isStringLiteralLike(name));
  return isKey ? parent : name;
}

export function leadingComments(node: ts.Node): string[] {
  const { text } = node.getSourceFile();
  return (ts.getLeadingCommentRanges(text, node.pos) ?? []).map(({ pos, end }) =>
    text.slice(pos, end),
  );
}

export const lineAt = (file: ts.SourceFile, position: number): number =>
  file.getLineAndCharacterOfPosition(position).line + 1;

export function lineText(file: ts.SourceFile, line: number): string {
  const starts = file.getLineStarts();
  return line < 1 ? '' : file.text.slice(starts[line - 1], starts[line]).trim();
}

/** The types in the `extends` and `implements` clauses of a class or an interface. */
export const heritageOf = (node: ts.Node): ts.ExpressionWithTypeArguments[] =>
  ts.isClassLike(node) || ts.isInterfaceDeclaration(node)
    ? (node.heritageClauses ?? []).flatMap((clause) => clause.types)
    : [];

/** Whether the node is a type in an `implements` clause. */
export const isImplemented = (node: ts.Node): boolean =>
  ts.isHeritageClause(node.parent) && node.parent.token === ts.SyntaxKind.ImplementsKeyword;

/** The types of a union, or else the type itself. */
export const partsOf = (type: ts.Type): ts.Type[] => (type.isUnion() ? type.types : [type]);

export const objectFlags = (type: ts.Type): ts.ObjectFlags | 0 =>
  type.flags & ts.TypeFlags.Object ? (type as ts.ObjectType).objectFlags : 0;
