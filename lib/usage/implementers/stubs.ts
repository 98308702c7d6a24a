// Recognises a stub: a member that only throws, is empty, or returns a placeholder such as `null`.
import { ts } from 'ts-morph';
import type { Implementer } from '../../model/usage.ts';
import { decoratorsOf, isFunctionValue, unwrapped } from '../syntax.ts';

type StubKind = Implementer['stubs'][number]['kind'];

const PLACEHOLDER = /^(undefined|null|void 0|false|0|-1|NaN|''|""|``|\[\s*\]|\{\s*\})$/;

/** The kind of stub that a function is if it only returns this expression. */
function kindOfResult(written: ts.Expression | undefined): StubKind | undefined {
  if (!written) {
    return 'empty';
  }
  const result = unwrapped(written);
  if (ts.isAssertionExpression(result)) {
    return kindOfResult(result.expression);
  }
  const callee = ts.isCallExpression(result) ? result.expression.getText() : '';
  if (
    callee === 'Promise.reject' ||
    /not_?(implemented|supported)|un(implemented|supported)/i.test(callee)
  ) {
    return 'throws';
  }
  if (callee === 'Promise.resolve') {
    return kindOfResult((result as ts.CallExpression).arguments[0]);
  }
  const isHollow = (property: ts.Node): boolean =>
    ts.isPropertyAssignment(property) && kindOfResult(property.initializer) === 'placeholder';
  if (ts.isObjectLiteralExpression(result)) {
    return result.properties.every(isHollow) ? 'placeholder' : undefined;
  }
  return PLACEHOLDER.test(result.getText()) ? 'placeholder' : undefined;
}

/** The kind of stub that a method or function is, or undefined if it may do real work. */
export function stubKind(member: ts.Node): StubKind | undefined {
  const value = ts.isPropertyDeclaration(member) ? member.initializer : member;
  const body =
    value &&
    (isFunctionValue(value) ||
      ts.isFunctionDeclaration(value) ||
      ts.isMethodDeclaration(value) ||
      ts.isAccessor(value))
      ? value.body
      : undefined;
  // A decorator may do all the work.
  const isDecorated = [member, ...(ts.isFunctionLike(member) ? member.parameters : [])].some(
    (node) => decoratorsOf(node).length,
  );
  if (!body || isDecorated) {
    return undefined;
  }
  if (!ts.isBlock(body)) {
    return kindOfResult(body);
  }
  const [only, ...rest] = body.statements;
  if (!only) {
    return 'empty';
  }
  if (rest.length) {
    return undefined;
  }
  if (ts.isThrowStatement(only)) {
    return 'throws';
  }
  if (ts.isExpressionStatement(only)) {
    return kindOfResult(only.expression) === 'throws' ? 'throws' : undefined;
  }
  return ts.isReturnStatement(only) ? kindOfResult(only.expression) : undefined;
}
