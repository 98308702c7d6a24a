// Finds the properties that code changes through a value. A role that holds such a property as
// `readonly` is not enough there.
import { ts } from 'ts-morph';
import { hasModifier } from '../../util/tree.ts';
import type { ProgramIndex } from '../program-index.ts';
import { referencesTo } from '../references.ts';
import { isAccess, isOwn } from '../syntax.ts';

const PROPERTY_MODIFIERS = ts.ModifierFlags.ParameterPropertyModifier;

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
    ts.isSatisfiesExpression(parent) ||
    ts.isArrayLiteralExpression(parent);
  return ts.isDeleteExpression(parent) || (standsForIt && isChanged(parent));
}

/** Whether `key` is the `theme` of `settings.theme = …` or of `settings['theme']++`. */
export const isWrittenAt = (key: ts.Node): boolean =>
  isAccess(key.parent) && key.parent.expression !== key && isChanged(key.parent);

/** The uses of a parameter within its function's body. There is no telling them without a body. */
function usesOf(index: ProgramIndex, parameter: ts.Node | undefined): ts.Node[] | undefined {
  if (!parameter || !ts.isParameter(parameter) || hasModifier(parameter, PROPERTY_MODIFIERS)) {
    return undefined;
  }
  const { body } = parameter.parent as ts.FunctionLikeDeclaration;
  // A pattern copies the properties, so nothing is left to write through.
  const names = ts.isIdentifier(parameter.name) ? referencesTo(index, parameter) : [];
  return body && names.filter((name) => name !== parameter.name);
}

/**
 * Whether it is proven that a parameter is only read from. The compiler lets a `readonly` property
 * pass for one that is not, so it would not object if a view were handed to code that writes.
 */
export function isOnlyReadFrom(index: ProgramIndex, parameter: ts.Node | undefined): boolean {
  const isRead = (use: ts.Node): boolean =>
    isAccess(use.parent) && use.parent.expression === use && !isChanged(use.parent);
  return usesOf(index, parameter)?.every(isRead) ?? false;
}

/** Whether the value is passed to a function that writes through a generic or vague parameter. */
export function isChangedByCallee(index: ProgramIndex, value: ts.Node): boolean {
  const { parent: call } = value;
  if (!ts.isCallExpression(call) || call.expression === value) {
    return false;
  }
  const position = call.arguments.findIndex((argument) => argument === value);
  const parameter = index.checker.getResolvedSignature(call)?.declaration?.parameters[position];
  const writesByKey = (use: ts.Node): boolean =>
    ts.isElementAccessExpression(use.parent) &&
    use.parent.expression === use &&
    isChanged(use.parent);
  const uses = parameter && isOwn(parameter) ? usesOf(index, parameter) : undefined;
  return uses?.some((use) => writesByKey(use) || isChangedReflectively(use)) ?? false;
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
