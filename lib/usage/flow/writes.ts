// Finds the properties that code changes through a value. A role that holds such a property as
// `readonly` is not enough there.
import { ts } from 'ts-morph';
import type { ProgramIndex } from '../program-index.ts';
import { referencesTo } from '../references.ts';
import { isAccess, isOwn } from '../syntax.ts';

const { FirstAssignment, LastAssignment, MinusMinusToken, PlusPlusToken } = ts.SyntaxKind;

/** Whether an expression is assigned, incremented or deleted, also as a part of a pattern. */
function isChanged(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.left === node && kind >= FirstAssignment && kind <= LastAssignment;
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === PlusPlusToken || parent.operator === MinusMinusToken;
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) {
    return parent.initializer === node;
  }
  if (ts.isPropertyAssignment(parent)) {
    return parent.initializer === node && isChanged(parent.parent);
  }
  if (ts.isSpreadAssignment(parent) || ts.isSpreadElement(parent)) {
    return isChanged(parent.parent);
  }
  const standsForIt =
    ts.isParenthesizedExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isAssertionExpression(parent) ||
    ts.isArrayLiteralExpression(parent);
  return ts.isDeleteExpression(parent) || (standsForIt && isChanged(parent));
}

/** Whether `key` is the `theme` of `settings.theme = …` or of `settings['theme']++`. */
export const isWrittenAt = (key: ts.Node): boolean =>
  isAccess(key.parent) && key.parent.expression !== key && isChanged(key.parent);

/**
 * Whether any code writes this property of another type. The compiler lets a `readonly` property
 * pass for one that is not, so it would not object if a view were handed to such code.
 */
export function isEverWritten(index: ProgramIndex, property: ts.Symbol): boolean {
  const declaration = property.declarations?.find(isOwn);
  return (
    declaration !== undefined &&
    index.memo('written', declaration, () => referencesTo(index, declaration).some(isWrittenAt))
  );
}

const REFLECTIVE_WRITER =
  /^(Object\.(assign|definePropert(y|ies))|Reflect\.(set|(define|delete)Property))$/;

/** Whether the value is the object that `Object.assign` or the like changes. */
export function isChangedReflectively(value: ts.Node): boolean {
  const { parent } = value;
  return (
    ts.isCallExpression(parent) &&
    parent.arguments[0] === value &&
    REFLECTIVE_WRITER.test(parent.expression.getText())
  );
}

/** The members that such a call names. It is `undefined` if the call could change any. */
export function changedBy({
  expression,
  arguments: given,
}: ts.CallExpression): string[] | undefined {
  const takesKey = !/assign|Properties/.test(expression.getText());
  const keys = given
    .slice(1, takesKey ? 2 : undefined)
    .flatMap((node): ts.Node[] =>
      ts.isObjectLiteralExpression(node) ? node.properties.map((one) => one.name ?? one) : [node],
    );
  const isWrittenOut = (key: ts.Node): key is ts.Identifier | ts.StringLiteralLike =>
    ts.isStringLiteralLike(key) || (ts.isIdentifier(key) && ts.isObjectLiteralElement(key.parent));
  return keys.every(isWrittenOut) ? keys.map(({ text }) => text) : undefined;
}
