// Takes the walk one node up the syntax tree: `use` looks at what the code around an expression
// does with its value. With `store` as the expression:
//
//   store.get()           needs `get`
//   store ?? fallback     carries the value on, so the whole expression is followed next
//   const other = store   makes `other` a holder, whose references are followed next
//   this.store = store    is a destination, so `relate` works out what it demands
//   if (store) {}         needs nothing
//   { ...store }          pins the site
//
// A kind of syntax that `use` does not know pins the site as `untraceable`.
import { ts } from 'ts-morph';
import {
  annotationOf,
  counterpartOf,
  isAssignment,
  isFunctionValue,
  isValueDeclaration,
  nameOf,
} from '../syntax.ts';
import { pinIfHandedToUnseen } from './blind.ts';
import { followCallResult, needKeysGivenTo, passAsArgument } from './calls.ts';
import { typeArgumentsOf } from './carriers.ts';
import { assignThroughCast, useInCast } from './casts.ts';
import { fillsWrapper, takesValue } from './filling.ts';
import { functionHolder } from './functions.ts';
import { destructure, destructureByAssignment, readKey } from './members-read.ts';
import { pinIfStoredInVagueModel } from './models.ts';
import { originOf, parameterAt, propertyDeclaration, type Call } from './origin.ts';
import { pinIfRegistered } from './registrations.ts';
import { relate } from './relate.ts';
import { pinIfRouteData } from './route-data.ts';
import { useInTag } from './tags.ts';
import { need, needSymbol, pin, recordComparison, testType, type Trace } from './trace.ts';

const { SyntaxKind } = ts;

/** The kinds of parent that read no member of a value, and hand it to nothing that is followed. */
const NEEDS_NOTHING = new Set([
  SyntaxKind.ExpressionStatement,
  SyntaxKind.IfStatement,
  SyntaxKind.WhileStatement,
  SyntaxKind.DoStatement,
  SyntaxKind.ForStatement,
  SyntaxKind.PrefixUnaryExpression,
  SyntaxKind.TypeOfExpression,
  SyntaxKind.VoidExpression,
  SyntaxKind.DeleteExpression,
  SyntaxKind.SwitchStatement,
  SyntaxKind.CaseClause,
]);

const EQUALITY = new Set([
  SyntaxKind.EqualsEqualsToken,
  SyntaxKind.EqualsEqualsEqualsToken,
  SyntaxKind.ExclamationEqualsToken,
  SyntaxKind.ExclamationEqualsEqualsToken,
]);

/**
 * Follows one element of an array, or one side of `?:` or `??`. The compiler may fold the value's
 * type into a wider type beside it.
 */
function useAsAlternative(trace: Trace, expression: ts.Expression, type: ts.Type): void {
  const { checker, carries } = trace.scope;
  const { parent } = expression;
  const whole = checker.getTypeAtLocation(parent);
  if (ts.isArrayLiteralExpression(parent) && checker.isTupleType(whole)) {
    trace.tupleSlots.add(`${parent.elements.indexOf(expression)}/${parent.elements.length}`);
  }
  if (carries(whole)) {
    trace.expressions.add(parent);
    return;
  }
  const folded = ts.isArrayLiteralExpression(parent) ? whole.getNumberIndexType() : whole;
  relate(trace, type, folded, {
    holder: folded && folded.flags & ts.TypeFlags.Any ? parent : undefined,
    at: expression,
  });
}

function useInAssignment(
  trace: Trace,
  expression: ts.Expression,
  type: ts.Type,
  assignment: ts.BinaryExpression,
): void {
  const { checker, sites } = trace.scope;
  const { left, right, operatorToken } = assignment;
  if (right !== expression) {
    // `store ??= other` reads its left side, and may give that as its result.
    if (operatorToken.kind !== SyntaxKind.EqualsToken) {
      trace.expressions.add(assignment);
    }
    return;
  }
  if (ts.isObjectLiteralExpression(left)) {
    destructureByAssignment(trace, left, type);
  } else if (ts.isArrayLiteralExpression(left)) {
    pin(trace, 'untraceable', assignment);
  } else {
    relate(trace, type, checker.getTypeAtLocation(left), {
      holder: originOf(checker, left, sites),
      at: assignment,
    });
    assignThroughCast(trace, type, assignment);
    pinIfStoredInVagueModel(trace, assignment);
  }
  trace.expressions.add(assignment);
}

function useInOperator(
  trace: Trace,
  expression: ts.Expression,
  type: ts.Type,
  parent: ts.BinaryExpression,
): void {
  const { checker, isAggregate } = trace.scope;
  const operator = parent.operatorToken.kind;
  if (isAssignment(parent)) {
    useInAssignment(trace, expression, type, parent);
  } else if (operator === SyntaxKind.BarBarToken || operator === SyntaxKind.QuestionQuestionToken) {
    useAsAlternative(trace, expression, type);
  } else if (
    operator === SyntaxKind.AmpersandAmpersandToken ||
    operator === SyntaxKind.CommaToken
  ) {
    if (parent.right === expression) {
      trace.expressions.add(parent);
    }
  } else if (operator === SyntaxKind.PlusToken) {
    needConversion(trace, parent);
  } else if (EQUALITY.has(operator)) {
    recordComparison(trace, parent);
  } else if (operator === SyntaxKind.InstanceOfKeyword && isAggregate(type)) {
    const prototype = checker.getTypeAtLocation(parent.right).getProperty('prototype');
    testType(trace, type, prototype && checker.getTypeOfSymbol(prototype), parent);
  } else if (operator === SyntaxKind.InKeyword && isAggregate(type)) {
    if (ts.isStringLiteralLike(parent.left) && trace.scope.property(parent.left.text)) {
      readKey(trace, type, parent.left);
    } else {
      trace.typeTest ??= parent;
    }
  }
}

/** The language turns a value into a string by calling one of these members. */
function needConversion(trace: Trace, node: ts.Node): void {
  needSymbol(trace, 'toPrimitive', node);
  for (const name of ['toString', 'valueOf']) {
    need(trace, name, node);
  }
}

/** A plain template turns the value into a string. A tagged one passes it to the tag. */
function useInTemplate(trace: Trace, type: ts.Type, span: ts.TemplateSpan): void {
  const { checker } = trace.scope;
  const tagged = span.parent.parent;
  if (!ts.isTaggedTemplateExpression(tagged)) {
    return needConversion(trace, span);
  }
  const position = span.parent.templateSpans.indexOf(span) + 1;
  relate(trace, type, checker.getContextualType(span.expression), {
    holder: parameterAt(checker.getResolvedSignature(tagged), position),
    at: span.expression,
  });
}

/** Follows a value that a function returns or yields. */
function useAsResult(trace: Trace, expression: ts.Expression, type: ts.Type): void {
  const owner = ts.findAncestor(expression.parent, ts.isFunctionLike);
  if (!owner) {
    return;
  }
  pinIfRouteData(trace, owner, expression);
  // A getter without an annotation has its setter's type.
  const setterParameter =
    ts.isGetAccessor(owner) && !owner.type ? counterpartOf(owner)?.parameters[0] : undefined;
  const holder =
    !annotationOf(owner) && trace.scope.isAggregate(type) ? functionHolder(owner) : undefined;
  if (holder && trace.scope.onReturned) {
    trace.scope.onReturned(holder);
  } else if (setterParameter?.type) {
    relate(trace, type, trace.scope.checker.getTypeAtLocation(setterParameter), {
      holder: setterParameter,
      at: expression,
    });
  } else if (annotationOf(owner)) {
    relate(trace, type, trace.scope.checker.getContextualType(expression), {
      holder: owner,
      at: expression,
    });
  } else if (isFunctionValue(owner)) {
    trace.expressions.add(owner);
  } else {
    trace.holders.add(owner);
  }
}

function useAsInitializer(trace: Trace, type: ts.Type, declaration: ts.Node): void {
  const { checker, sites } = trace.scope;
  const isTyped = annotationOf(declaration) !== undefined || sites.has(declaration);
  pinIfRouteData(trace, declaration, declaration);
  if (ts.isBindingElement(declaration)) {
    const holder = propertyDeclaration(
      checker.getTypeAtLocation(declaration.parent),
      (declaration.propertyName ?? declaration.name).getText(),
    );
    relate(trace, type, holder && checker.getTypeAtLocation(holder), { holder, at: declaration });
  } else if (isTyped) {
    relate(trace, type, checker.getTypeAtLocation(declaration), {
      holder: declaration,
      at: declaration,
    });
  }
  if (!isTyped) {
    trace.holders.add(declaration);
  }
  if (ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Using) {
    for (const name of ['dispose', 'asyncDispose']) {
      needSymbol(trace, name, declaration);
    }
  }
}

function useBySpread(trace: Trace, type: ts.Type, spread: ts.SpreadElement): void {
  const { checker, isAggregate } = trace.scope;
  if (isAggregate(type)) {
    return needSymbol(trace, 'iterator', spread);
  }
  if (!ts.isCallOrNewExpression(spread.parent)) {
    trace.expressions.add(spread.parent);
    return;
  }
  passAsArgument(trace, spread, checker.getTypeAtLocation(spread), spread.parent);
}

/** A tag such as `div`, which is not a component. */
const INTRINSIC_TAG = /^[a-z][^.]*$/;

/** The attributes that an attribute belongs to, or those of an element that has children. */
function attributesOf(node: ts.Node): ts.JsxAttributes | undefined {
  if (ts.isJsxAttribute(node)) {
    return node.parent;
  }
  return ts.isJsxElement(node) ? node.openingElement.attributes : undefined;
}

function useInJsx(trace: Trace, expression: ts.Expression, type: ts.Type, slot: ts.Node): void {
  const { checker, isAggregate } = trace.scope;
  const element = ts.isJsxElement(slot.parent)
    ? slot.parent.openingElement
    : ts.findAncestor(slot, ts.isJsxOpeningLikeElement);
  if (element && !INTRINSIC_TAG.test(element.tagName.getText())) {
    pinIfHandedToUnseen(trace, slot, [element.tagName]);
  }
  if (ts.isJsxSpreadAttribute(slot)) {
    if (isAggregate(type)) {
      pin(trace, 'spread', slot);
    } else {
      relate(trace, type, checker.getContextualType(slot.parent), { holder: undefined, at: slot });
    }
    return;
  }
  const { parent } = slot;
  const attributes = attributesOf(parent);
  const holder =
    attributes &&
    propertyDeclaration(checker.getContextualType(attributes), nameOf(parent) ?? 'children');
  relate(trace, type, checker.getContextualType(expression), { holder, at: slot });
}

function useInLoop(trace: Trace, type: ts.Type, loop: ts.ForInOrOfStatement): void {
  if (trace.scope.isAggregate(type)) {
    if (ts.isForInStatement(loop)) {
      pin(trace, 'computed-key', loop);
    } else {
      for (const name of loop.awaitModifier ? ['asyncIterator', 'iterator'] : ['iterator']) {
        needSymbol(trace, name, loop);
      }
    }
  } else if (ts.isForOfStatement(loop)) {
    if (ts.isVariableDeclarationList(loop.initializer)) {
      trace.holders.add(loop.initializer.declarations[0]);
    } else {
      pin(trace, 'untraceable', loop);
    }
  }
}

function useInAccess(
  trace: Trace,
  expression: ts.Expression,
  type: ts.Type,
  access: ts.AccessExpression,
): void {
  if (access.expression !== expression && ts.isElementAccessExpression(access)) {
    return;
  }
  if (ts.isPropertyAccessExpression(access) && !trace.scope.isAggregate(type)) {
    needKeysGivenTo(trace, access);
  }
  const key = ts.isPropertyAccessExpression(access) ? access.name : access.argumentExpression;
  const goesOn = readKey(trace, type, key);
  if (goesOn) {
    trace.expressions.add(access);
    trace.isFilled ||= fillsWrapper(trace.scope, access);
  }
}

function useInCall(trace: Trace, expression: ts.Expression, type: ts.Type, call: Call): void {
  if (call.expression !== expression) {
    passAsArgument(trace, expression, type, call);
  } else if (trace.scope.isAggregate(type)) {
    trace.uses.add(ts.isNewExpression(call) ? 'new()' : '()');
  } else {
    // A wrapper may be a function itself, as a `Listener<Store>` is.
    trace.isFilled ||=
      typeArgumentsOf(trace.scope.checker, type).length > 0 && takesValue(trace.scope, type);
    followCallResult(trace, call);
  }
}

/**
 * Records what the parent of an expression does with its value. `type` must carry the aggregate.
 */
export function use(trace: Trace, expression: ts.Expression, type: ts.Type): void {
  const { checker, isAggregate, property } = trace.scope;
  const { parent } = expression;
  const isDirect = isAggregate(type);
  const needsNothing =
    NEEDS_NOTHING.has(parent.kind) ||
    (ts.isConditionalExpression(parent) && parent.condition === expression) ||
    (ts.isExportAssignment(parent) && ts.isIdentifier(expression)) ||
    // Vue's typed code marks names as used with a statement `[a, b];`, where some do not resolve.
    (ts.isArrayLiteralExpression(parent) && ts.isExpressionStatement(parent.parent));
  if (needsNothing) {
    return;
  }
  if (isDirect) {
    pinIfRegistered(trace, expression);
  }

  if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent)) {
    trace.expressions.add(parent);
  } else if (ts.isArrayLiteralExpression(parent) || ts.isConditionalExpression(parent)) {
    useAsAlternative(trace, expression, type);
  } else if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) {
    useInAccess(trace, expression, type, parent);
  } else if (ts.isCallOrNewExpression(parent)) {
    useInCall(trace, expression, type, parent);
  } else if (ts.isBinaryExpression(parent)) {
    useInOperator(trace, expression, type, parent);
  } else if (ts.isAwaitExpression(parent)) {
    if (isDirect && property('then')) {
      trace.uses.add('then');
    }
    trace.expressions.add(parent);
  } else if (ts.isTemplateSpan(parent)) {
    useInTemplate(trace, type, parent);
  } else if (ts.isThrowStatement(parent)) {
    trace.escapes = true;
  } else if (ts.isSatisfiesExpression(parent)) {
    relate(trace, type, checker.getTypeAtLocation(parent.type), { holder: undefined, at: parent });
    trace.expressions.add(parent);
  } else if (ts.isAssertionExpression(parent)) {
    useInCast(trace, type, parent);
  } else if (ts.isYieldExpression(parent) && parent.asteriskToken && isDirect) {
    needSymbol(trace, 'iterator', parent);
  } else if (
    ts.isReturnStatement(parent) ||
    ts.isArrowFunction(parent) ||
    ts.isYieldExpression(parent)
  ) {
    useAsResult(trace, expression, type);
  } else if (isValueDeclaration(parent) || ts.isBindingElement(parent)) {
    useAsInitializer(trace, type, parent);
  } else if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
    trace.holders.add(parent);
    useInTag(trace, type, parent);
  } else if (ts.isSpreadAssignment(parent)) {
    useInTag(trace, type, parent);
    if (isDirect) {
      pin(trace, 'spread', parent);
    } else {
      trace.expressions.add(parent.parent);
    }
  } else if (ts.isSpreadElement(parent)) {
    useBySpread(trace, type, parent);
  } else if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) {
    useInLoop(trace, type, parent);
  } else if (ts.isJsxExpression(parent) || ts.isJsxSpreadAttribute(parent)) {
    useInJsx(trace, expression, type, parent);
  } else {
    pin(trace, 'untraceable', parent);
  }
}

/**
 * Follows a holder that is a pattern or a member of an object literal. Returns false for any other
 * holder, which must be followed through its references.
 */
export function useHolder(trace: Trace, holder: ts.Node): boolean {
  const { name } = holder as ts.NamedDeclaration;
  if (ts.isObjectLiteralExpression(holder.parent)) {
    trace.expressions.add(holder.parent);
  } else if (name && (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name))) {
    destructure(trace, name);
  } else {
    return false;
  }
  return true;
}
