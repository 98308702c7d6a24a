// Follows a value after it has lost its type, in case a cast gives the type back. A value is
// widened when it lands in `unknown`, in a supertype or in a type parameter:
//
//   const services = new Map<string, unknown>();
//   const register = (service: unknown) => services.set('store', service);
//   register(store);                           // widened at `service`, and goes on to `services`
//   (services.get('store') as Store).put();    // so `store` needs `put`
//
// The walk goes by the syntax alone, and does not tell one caller or one key from another. Type
// guards are trusted: a value that lacks the members fails the test, and so is never read.
import { ts } from 'ts-morph';
import { reachable } from '../../util/collections.ts';
import { isOwnFile } from '../../workspace/system.ts';
import type { ProgramIndex } from '../program-index.ts';
import { referencesTo } from '../references.ts';
import {
  expressionAt,
  isAssignment,
  isFunctionValue,
  isValueDeclaration,
  nameOf,
} from '../syntax.ts';
import { functionHolder } from './functions.ts';
import {
  hasGenericParts,
  isGeneric,
  originOf,
  propertyDeclaration,
  slotOf,
  type Call,
} from './origin.ts';
import { need, pin, type Trace } from './trace.ts';

const NO_SITES = new Set<ts.Node>();

const CARRY_ON = [
  ts.isParenthesizedExpression,
  ts.isNonNullExpression,
  ts.isAwaitExpression,
  ts.isSatisfiesExpression,
  ts.isAssertionExpression,
  ts.isArrayLiteralExpression,
  ts.isSpreadElement,
];

const callbackParameters = (call: Call): ts.Node[] =>
  [...(call.arguments ?? [])].filter(isFunctionValue).flatMap(({ parameters }) => [...parameters]);

function afterArgument(
  checker: ts.TypeChecker,
  call: Call,
  argument: ts.Node,
): (ts.Node | undefined)[] {
  const position = call.arguments?.findIndex((one) => one === argument) ?? 0;
  const { parameter, holder, inferred } = slotOf(checker, call, position, NO_SITES);
  return inferred ? [parameter, call, ...callbackParameters(call)] : [parameter, holder];
}

/** What a function's caller gets is followed, unless that is a `T`, which each caller decides. */
function afterReturn(checker: ts.TypeChecker, node: ts.Node): ts.Node | undefined {
  const owner = ts.findAncestor(node, ts.isFunctionLike);
  const isForCaller = owner && (isGeneric(checker, owner) || owner.typeParameters);
  return owner && !isForCaller ? functionHolder(owner) : undefined;
}

/** Whether an access may take the value out of a container, as `list[0]` and `map.get` do. */
function readsContent(checker: ts.TypeChecker, access: ts.AccessExpression): boolean {
  const member = checker.getSymbolAtLocation(access)?.declarations?.[0];
  return (
    ts.isElementAccessExpression(access) ||
    (member !== undefined &&
      (ts.isIndexSignatureDeclaration(member) || hasGenericParts(checker, member)))
  );
}

function afterOperand(
  checker: ts.TypeChecker,
  parent: ts.BinaryExpression,
  operand: ts.Node,
): ts.Node | undefined {
  if (isAssignment(parent)) {
    return parent.right === operand ? originOf(checker, parent.left, NO_SITES) : undefined;
  }
  const { kind } = parent.operatorToken;
  return kind === ts.SyntaxKind.BarBarToken || kind === ts.SyntaxKind.QuestionQuestionToken
    ? parent
    : undefined;
}

function afterExpression(checker: ts.TypeChecker, node: ts.Node): (ts.Node | undefined)[] {
  const { parent } = node;
  if (CARRY_ON.some((matches) => matches(parent)) || isValueDeclaration(parent)) {
    return [parent];
  }
  if (ts.isConditionalExpression(parent)) {
    return parent.condition === node ? [] : [parent];
  }
  if (ts.isBinaryExpression(parent)) {
    return [afterOperand(checker, parent, node)];
  }
  if (ts.isCallOrNewExpression(parent)) {
    return parent.expression === node
      ? [parent, ...callbackParameters(parent)]
      : afterArgument(checker, parent, node);
  }
  if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) {
    return parent.expression === node && readsContent(checker, parent) ? [parent] : [];
  }
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
    return [
      parent,
      propertyDeclaration(checker.getContextualType(parent.parent), nameOf(parent) ?? ''),
    ];
  }
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
    return [...parent.initializer.declarations];
  }
  return ts.isReturnStatement(parent) || ts.isArrowFunction(parent)
    ? [afterReturn(checker, parent)]
    : [];
}

function afterDeclaration(index: ProgramIndex, declaration: ts.Node): ts.Node[] {
  const { name } = declaration as ts.NamedDeclaration;
  if (name && ts.isArrayBindingPattern(name)) {
    return [...name.elements];
  }
  return referencesTo(index, declaration).map((reference) =>
    ts.isBindingElement(reference.parent) && reference.parent.initializer !== reference
      ? reference.parent
      : expressionAt(reference),
  );
}

/** The declarations and expressions, in the user's own code, that a value gets to in one step. */
function stepsFrom(index: ProgramIndex, node: ts.Node): ts.Node[] {
  return index.memo('widened steps', node, () => {
    const steps = ts.isExpression(node)
      ? afterExpression(index.checker, node)
      : afterDeclaration(index, node);
    return steps
      .filter((step) => step !== undefined)
      .filter((step) => isOwnFile(step.getSourceFile().fileName));
  });
}

/**
 * The calls that decide what the `T` of `value as T` is, if the function around it has that `T`.
 */
function callsThatDecide(index: ProgramIndex, type: ts.Type): ts.Node[] {
  const owner = type.isTypeParameter() ? type.symbol.declarations?.[0]?.parent : undefined;
  const holder = owner && ts.isFunctionLike(owner) ? functionHolder(owner) : undefined;
  return (holder ? referencesTo(index, holder) : [])
    .map((name) => expressionAt(name).parent)
    .filter(ts.isCallExpression)
    .filter((call) => !(call.arguments ?? []).some((one) => sameType(index, one, call)));
}

/** A call that is given what it returns, as `clone(store)` is, gives back that argument's type. */
const sameType = ({ checker }: ProgramIndex, a: ts.Node, b: ts.Node): boolean =>
  checker.getTypeAtLocation(a) === checker.getTypeAtLocation(b);

function regainAtCast(trace: Trace, cast: ts.AssertionExpression): void {
  const { index, checker, carries, aggregate } = trace.scope;
  const type = checker.getTypeAtLocation(cast);
  for (const typed of [cast, ...callsThatDecide(index, type)]) {
    if (carries(checker.getTypeAtLocation(typed))) {
      trace.expressions.add(typed);
    }
  }
  // The cast may name only a part of the aggregate, such as a role.
  if (!carries(type) && checker.isTypeAssignableTo(aggregate, type)) {
    for (const { escapedName } of type.getProperties()) {
      need(trace, String(escapedName), cast);
    }
  }
}

/** An `any` needs no cast: its members can be read, and it fits wherever the aggregate does. */
function regainFromAny(trace: Trace, expression: ts.Expression): void {
  const { checker, isAggregate } = trace.scope;
  const { parent } = expression;
  const expected = checker.getContextualType(expression);
  if (ts.isPropertyAccessExpression(parent)) {
    need(trace, parent.name.text, parent);
  } else if (
    ts.isElementAccessExpression(parent) &&
    ts.isStringLiteralLike(parent.argumentExpression)
  ) {
    need(trace, parent.argumentExpression.text, parent);
  } else if (expected && isAggregate(expected) && !ts.isAssertionExpression(parent)) {
    pin(trace, 'escapes-as-any', expression);
  }
}

/** Adds to the trace what is needed of its value where that value has been cast back. */
export function followWidened(trace: Trace): void {
  const { index, checker } = trace.scope;
  const starts = [...trace.widened].filter((node) => isOwnFile(node.getSourceFile().fileName));
  for (const node of reachable(starts, (one) => stepsFrom(index, one))) {
    if (ts.isAssertionExpression(node) && !starts.includes(node)) {
      regainAtCast(trace, node);
    }
    if (ts.isExpression(node) && checker.getTypeAtLocation(node).flags & ts.TypeFlags.Any) {
      regainFromAny(trace, node);
    }
  }
}
