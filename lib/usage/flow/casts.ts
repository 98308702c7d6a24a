// Follows a value through casts. The value may be cast itself, or the object that holds it may be:
//
//   (maybe as Store).list();                     // the cast is a site, and narrows with `maybe`
//   (entry as { owner: Store }).owner = store;   // `store` lands in the real `owner` of `entry`
import { ts } from 'ts-morph';
import { isGeneratedNode } from '../../workspace/places.ts';
import { annotationOf, isAccess, unwrapped } from '../syntax.ts';
import { isGeneric, originOf, parameterAt, type Call } from './origin.ts';
import { feedOrigin } from './receivers.ts';
import { relate } from './relate.ts';
import { pin, type Trace } from './trace.ts';

export const pinCast = (trace: Trace, cast: ts.AssertionExpression): void =>
  pin(trace, 'cast', cast, cast.type.getText().replace(/\s+/g, ' '));

export function useInCast(trace: Trace, type: ts.Type, cast: ts.AssertionExpression): void {
  const { checker, carries, isAggregate, sites } = trace.scope;
  if (ts.isConstTypeReference(cast.type)) {
    trace.expressions.add(cast);
    return;
  }
  const wanted = checker.getTypeAtLocation(cast);
  if (sites.has(cast) && carries(wanted)) {
    relate(trace, type, wanted, { holder: cast, at: cast, isExact: true });
    trace.expressions.add(cast);
    return;
  }
  const isLoose = wanted.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown);
  // A cast of the aggregate to a supertype is as good as an assignment. So is a cast of a carrier,
  // such as a literal of dependencies, to a type that does not carry the aggregate.
  const isAssignmentLike = isAggregate(type)
    ? !carries(wanted) && checker.isTypeAssignableTo(checker.getNonNullableType(type), wanted)
    : !carries(wanted);
  const isGenerated = isGeneratedNode(trace.scope.index.workspace, cast.type);
  if ((isAssignmentLike || isGenerated) && !isLoose) {
    relate(trace, type, wanted, { holder: undefined, at: cast });
    trace.widened.set(cast, type);
  } else {
    pinCast(trace, cast);
  }
}

export function withoutCasts(expression: ts.Expression): ts.Expression {
  const inner = unwrapped(expression);
  return ts.isAssertionExpression(inner) ? withoutCasts(inner.expression) : inner;
}

/** If the expression is a cast, or a variable that was made from one, returns what was cast. */
function beneathCast(checker: ts.TypeChecker, written: ts.Expression): ts.Expression | undefined {
  const expression = unwrapped(written);
  if (ts.isAssertionExpression(expression)) {
    return withoutCasts(expression);
  }
  const variable = ts.isIdentifier(expression)
    ? checker.getSymbolAtLocation(expression)?.valueDeclaration
    : undefined;
  const value =
    variable &&
    ts.isVariableDeclaration(variable) &&
    !annotationOf(variable) &&
    variable.initializer;
  return value && ts.isAssertionExpression(unwrapped(value)) ? withoutCasts(value) : undefined;
}

export function keyOf(access: ts.AccessExpression): string | undefined {
  const key = ts.isPropertyAccessExpression(access) ? access.name : access.argumentExpression;
  return ts.isPropertyAccessExpression(access) || ts.isStringLiteralLike(key)
    ? (key as ts.Identifier).text
    : undefined;
}

/** Follows a value into a wrapper, and so to all who have that wrapper. */
function putInto(trace: Trace, wrapper: ts.Expression, at: ts.Node): void {
  const { checker, sites, carries } = trace.scope;
  const type = checker.getTypeAtLocation(wrapper);
  if (carries(type)) {
    feedOrigin(trace, type, originOf(checker, wrapper, sites), at);
  }
}

/** Follows a value into the real property or element of `object` that has this key. */
function storeIn(
  trace: Trace,
  type: ts.Type,
  object: ts.Expression,
  key: string | undefined,
  at: ts.Node,
): void {
  const { checker } = trace.scope;
  const owner = checker.getApparentType(
    checker.getNonNullableType(checker.getTypeAtLocation(object)),
  );
  const property = key === undefined ? undefined : owner.getProperty(key);
  const declarations = property?.declarations ?? [];
  const holder = declarations.find(ts.isSetAccessor)?.parameters[0] ?? declarations.at(0);
  if (!property || !holder || isGeneric(checker, holder)) {
    return putInto(trace, object, at);
  }
  relate(trace, type, checker.getTypeOfSymbol(property), { holder, at });
}

/** In `(entry as Writable).owner = store`, the value lands in what `entry` really has. */
export function assignThroughCast(
  trace: Trace,
  type: ts.Type,
  assignment: ts.BinaryExpression,
): void {
  const left = unwrapped(assignment.left);
  const object = isAccess(left) && beneathCast(trace.scope.checker, left.expression);
  if (object) {
    storeIn(trace, type, object, keyOf(left), assignment);
  }
}

/**
 * In `(stores as unknown[]).push(store)`, the value goes to the method that `stores` really has.
 */
export function passThroughCast(
  trace: Trace,
  type: ts.Type,
  call: Call,
  argument: ts.Expression,
): void {
  const { checker } = trace.scope;
  const callee = unwrapped(call.expression);
  const object = isAccess(callee) && beneathCast(checker, callee.expression);
  if (!object) {
    return;
  }
  const method = checker
    .getApparentType(checker.getTypeAtLocation(object))
    .getProperty(keyOf(callee) ?? '');
  const parameter = parameterAt(
    method && checker.getTypeOfSymbol(method).getCallSignatures()[0],
    call.arguments?.indexOf(argument) ?? 0,
  );
  if (parameter && !isGeneric(checker, parameter)) {
    relate(trace, type, checker.getTypeAtLocation(parameter), { holder: parameter, at: argument });
  } else {
    putInto(trace, object, argument);
  }
}

/**
 * `Reflect.set(entry, 'owner', store)` and
 * `Object.defineProperty(entry, 'owner', { value: store })` are assignments that no type describes.
 * So is any call of their shape.
 */
export function assignByKey(
  trace: Trace,
  type: ts.Type,
  call: Call,
  argument: ts.Expression,
): void {
  const { checker, carries } = trace.scope;
  const [object, key, value] = call.arguments ?? [];
  if (value !== argument || !ts.isStringLiteralLike(key)) {
    return;
  }
  const property = checker.getApparentType(checker.getTypeAtLocation(object)).getProperty(key.text);
  const described = ts.isObjectLiteralExpression(value) ? type.getProperty('value') : undefined;
  if (property && carries(checker.getTypeOfSymbol(property))) {
    storeIn(
      trace,
      described ? checker.getTypeOfSymbol(described) : type,
      object,
      key.text,
      argument,
    );
  }
}
