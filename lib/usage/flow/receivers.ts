// Follows a value into a receiver: an object or a function that will be given the value by code
// which only knows it as a `T`. In each of these calls, the first argument is a receiver:
//
//   run({ map(from) { from.list(); } }, store);   // the value reaches the parameter `from`
//   run(new StoreMapper(), store);                // it reaches the parameter of `StoreMapper.map`
//   insert(stores, store);                        // it gets into the list that `stores` holds
//
// The compiler would let a narrower value through in all three, because method parameters are
// bivariant and lists are covariant. A receiver with code of its own is fed by its shape. A wrapper
// such as `stores` is traced back to where it was made, since whoever else holds it gets the value.
import { ts } from 'ts-morph';
import { descendants, hasModifier } from '../../util/tree.ts';
import type { ProgramIndex } from '../program-index.ts';
import { annotationOf, isFromLibrary, partsOf, unwrapped } from '../syntax.ts';
import { typeArgumentsOf } from './carriers.ts';
import { takesValue, takesValuesIn } from './filling.ts';
import { giversOf, valueOfProperty } from './givers.ts';
import { isGeneric, originOf, slotOf, type Call } from './origin.ts';
import { feedParameter } from './relate.ts';
import { flowInto, pin, type Trace } from './trace.ts';

/** How many levels of properties to descend into a receiver. */
const DEEPEST = 3;

/** Feeds the parameters of a function of the type `actual`, which will be called as `expected`. */
export function feedCallback(trace: Trace, expected: ts.Type, actual: ts.Type, at: ts.Node): void {
  const [called] = expected.getCallSignatures();
  const owner = called && ts.isExpression(at) ? ownerOfMethod(at) : undefined;
  if (owner && takesValue(trace.scope, expected) && takesAggregateAsT(trace, actual)) {
    feedOwnerOfMethod(trace, owner, at);
  }
  const parameters = (called && actual.getCallSignatures()[0]?.parameters) ?? [];
  for (const [position, { valueDeclaration }] of parameters.entries()) {
    feedParameter(trace, called.getTypeParameterAtPosition(position), valueDeclaration, at);
  }
}

/**
 * Whether a method takes the aggregate, although its parameter says `T`. That is so for the methods
 * of a `Mapper<Store>`, and for those that a class inherits from `Base<Store>`.
 */
export function takesAggregateAsT(
  { scope: { checker, isAggregate } }: Trace,
  method: ts.Type,
): boolean {
  return (checker.getNonNullableType(method).getCallSignatures()[0]?.parameters ?? []).some(
    (parameter) =>
      parameter.valueDeclaration &&
      isGeneric(checker, parameter.valueDeclaration) &&
      isAggregate(checker.getTypeOfSymbol(parameter)),
  );
}

/**
 * Follows a value that is given to such a method into the wrapper that has the method. A class that
 * has fixed the `T` in its `extends` clause takes only the whole aggregate.
 */
export function feedOwnerOfMethod(
  trace: Trace,
  owner: ts.Expression | undefined,
  at: ts.Node,
): void {
  const type =
    owner && trace.scope.checker.getNonNullableType(trace.scope.checker.getTypeAtLocation(owner));
  if (owner && type && trace.scope.carries(type)) {
    feedReceiver(trace, type, owner);
  } else {
    pin(trace, 'passed-as-aggregate', at);
  }
}

/** The `subject` of `subject.next` and of `subject.next.bind(subject)`. */
function ownerOfMethod(written: ts.Expression): ts.Expression | undefined {
  const value = unwrapped(written);
  const callee = ts.isCallExpression(value) ? value.expression : undefined;
  if (callee && ts.isPropertyAccessExpression(callee) && callee.name.text === 'bind') {
    return ownerOfMethod(callee.expression);
  }
  return ts.isPropertyAccessExpression(value) ? value.expression : undefined;
}

/** Feeds the functions of an object of the type `actual`, which will be used as `expected`. */
export function feedShape(
  trace: Trace,
  expected: ts.Type,
  actual: ts.Type,
  at: ts.Node,
  depth = 0,
): void {
  const { checker, carries, isAggregate } = trace.scope;
  const wrappers = partsOf(expected).filter((part) => carries(part) && !isAggregate(part));
  for (const wrapper of wrappers) {
    feedCallback(trace, wrapper, checker.getNonNullableType(actual), at);
    if (depth >= DEEPEST || checker.isArrayLikeType(wrapper)) {
      continue;
    }
    for (const property of wrapper.getProperties()) {
      const own = checker.getNonNullableType(actual).getProperty(property.name);
      if (!own || isFromLibrary(own.valueDeclaration)) {
        continue;
      }
      const wanted = checker.getTypeOfSymbol(property);
      const value = own.valueDeclaration && valueOfProperty(own.valueDeclaration);
      if (value) {
        feedReceiver(trace, wanted, value);
      } else if (carries(wanted) && takesAggregateAsT(trace, checker.getTypeOfSymbol(own))) {
        pin(trace, 'passed-as-aggregate', at);
      } else {
        feedShape(trace, wanted, checker.getTypeOfSymbol(own), at, depth + 1);
      }
    }
  }
}

/** The expressions that an expression may evaluate to, such as both sides of a `??`. */
function alternativesOf(written: ts.Expression): ts.Expression[] {
  const value = unwrapped(written);
  if (ts.isConditionalExpression(value)) {
    return [value.whenTrue, value.whenFalse].flatMap(alternativesOf);
  }
  if (ts.isBinaryExpression(value)) {
    return [value.left, value.right].flatMap(alternativesOf);
  }
  const isTransparent = ts.isAwaitExpression(value) || ts.isSatisfiesExpression(value);
  return isTransparent ? alternativesOf(value.expression) : [value];
}

/** Feeds the arguments from which a generic call or a `new` makes its wrapper. */
export function feedArguments(trace: Trace, call: Call): void {
  const { checker, sites } = trace.scope;
  for (const [position, argument] of (call.arguments ?? []).entries()) {
    const { parameter } = slotOf(checker, call, position, sites);
    const expected = checker.getContextualType(argument);
    if (expected && parameter && isGeneric(checker, parameter)) {
      feedReceiver(trace, expected, argument);
    }
  }
}

/** Whether the call makes a wrapper whose type is inferred, or a copy such as `stores.slice()`. */
function makesNewWrapper({ scope: { checker } }: Trace, call: Call): boolean {
  if (call.typeArguments) {
    return false;
  }
  const callee = checker.getResolvedSignature(call)?.declaration;
  if (ts.isNewExpression(call) || !callee) {
    return true;
  }
  const result = annotationOf(callee);
  const isCopy = isFromLibrary(callee) && result !== undefined && ts.isArrayTypeNode(result);
  return isCopy || (callee.typeParameters !== undefined && (!result || isGeneric(checker, callee)));
}

/** What a function may return, if no other function can run in its place. */
function resultsOf(origin: ts.Node): ts.Expression[] | undefined {
  const { body } = origin as Partial<ts.FunctionLikeDeclaration>;
  const mayBeOverridden =
    ts.isClassElement(origin) &&
    !hasModifier(origin, ts.ModifierFlags.Private | ts.ModifierFlags.Static);
  if (!ts.isFunctionLike(origin) || !body || mayBeOverridden) {
    return undefined;
  }
  if (!ts.isBlock(body)) {
    return [body];
  }
  return descendants(body, ts.isReturnStatement)
    .filter((statement) => ts.findAncestor(statement, ts.isFunctionLike) === origin)
    .flatMap(({ expression }) => expression ?? []);
}

/** Whether the node is a variable, a field or a literal's member with the type of its own value. */
const isInferredHolder = (node: ts.Node): boolean =>
  ts.isObjectLiteralElement(node) ||
  (!annotationOf(node) &&
    (ts.isPropertyDeclaration(node) ||
      (ts.isVariableDeclaration(node) && !ts.isForOfStatement(node.parent.parent))));

/**
 * The expressions from which a declaration that is no site has its wrapper, if all can be found.
 */
function valuesOf(index: ProgramIndex, origin: ts.Node): ts.Expression[] | undefined {
  const inLiteral = valueOfProperty(origin);
  if (inLiteral) {
    return [inLiteral];
  }
  return isInferredHolder(origin) && !ts.isFunctionLike(origin)
    ? giversOf(index, origin).values
    : resultsOf(origin);
}

/** Follows a value that is put into a wrapper back to `origin`, which has that wrapper too. */
export function feedOrigin(
  trace: Trace,
  expected: ts.Type,
  origin: ts.Node | undefined,
  at: ts.Node,
): void {
  const { index, sites, standsFor } = trace.scope;
  const site = origin && (standsFor.get(origin) ?? origin);
  if (site && sites.has(site)) {
    flowInto(trace, site, at);
    trace.fills.add(site);
    return;
  }
  if (!origin) {
    return pin(trace, 'shared-wrapper', at);
  }
  if (isInferredHolder(origin)) {
    trace.holders.add(origin);
  }
  const values = valuesOf(index, origin);
  if (!values) {
    trace.sharedWith.set(origin, at);
  }
  for (const value of values ?? []) {
    feedReceiver(trace, expected, value);
  }
}

const isVague = (checker: ts.TypeChecker, value: ts.Node): boolean =>
  (checker.getTypeAtLocation(value).flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;

/** Follows the value into whatever `receiver` evaluates to, which is used as `expected`. */
export function feedReceiver(trace: Trace, expected: ts.Type, receiver: ts.Expression): void {
  const { checker, carries, isAggregate, sites } = trace.scope;
  const wrappers = partsOf(expected).filter((part) => carries(part) && !isAggregate(part));
  if (!wrappers.length || trace.receivers.has(receiver)) {
    return;
  }
  trace.receivers.add(receiver);
  for (const value of alternativesOf(receiver)) {
    const actual = checker.getNonNullableType(checker.getTypeAtLocation(value));
    const isWrapper =
      carries(actual) &&
      (typeArgumentsOf(checker, actual).length > 0 || actual.aliasTypeArguments !== undefined);
    if (
      ts.isAssertionExpression(value) &&
      !sites.has(value) &&
      !isVague(checker, value.expression)
    ) {
      feedReceiver(trace, expected, value.expression);
    } else if (ts.isArrayLiteralExpression(value)) {
      for (const element of value.elements) {
        feedReceiver(trace, checker.getContextualType(element) ?? actual, element);
      }
    } else if (!isWrapper) {
      feedShape(trace, expected, actual, value);
    } else if (ts.isCallOrNewExpression(value) && makesNewWrapper(trace, value)) {
      feedArguments(trace, value);
    } else if (wrappers.some((wrapper) => takesValuesIn(trace.scope, wrapper))) {
      feedOrigin(trace, expected, originOf(checker, value, sites), value);
    }
  }
}
