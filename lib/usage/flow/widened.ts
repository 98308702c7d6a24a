// Follows a value after it has lost its type, in case a cast gives the type back. A value is
// widened when it lands in `unknown`, in a supertype or in a type parameter:
//
//   const services = new Map<string, unknown>();
//   const register = (service: unknown) => services.set('store', service);
//   register(store);                           // widened at `service`, and goes on to `services`
//   (services.get('store') as Store).put();    // so `store` needs `put`
//
// The type also comes back where a method that takes `unknown` is implemented by one that takes the
// aggregate. Type guards are trusted: a value that lacks the members fails the test.
import { ts } from 'ts-morph';
import { groupBy, reachable } from '../../util/collections.ts';
import type { ProgramIndex } from '../program-index.ts';
import { referencesTo } from '../references.ts';
import { expressionAt, isOwn, objectFlags, partsOf } from '../syntax.ts';
import { typeArgumentsOf } from './carriers.ts';
import { functionHolder } from './functions.ts';
import { parametersBehind } from './implementations.ts';
import { feedParameter, relate } from './relate.ts';
import { need, pin, type FlowScope, type Trace } from './trace.ts';
import { stepsFrom } from './untyped-steps.ts';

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

function regainAtCast(trace: Trace, source: ts.Type, cast: ts.AssertionExpression): void {
  const { index, checker, carries, aggregate } = trace.scope;
  const type = checker.getTypeAtLocation(cast);
  for (const typed of [cast, ...callsThatDecide(index, type)]) {
    if (carries(checker.getTypeAtLocation(typed))) {
      trace.expressions.add(typed);
    }
  }
  // In `options as { store: Store }`, a property of the cast's type gets the value.
  if (
    !trace.scope.isAggregate(source) &&
    !typeArgumentsOf(checker, type).length &&
    objectFlags(type)
  ) {
    relate(trace, source, type, { holder: undefined, at: cast });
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

/** Feeds the functions that stand in for the parameter's own, and that ask for the aggregate. */
function regainInStandIns(trace: Trace, source: ts.Type, parameter: ts.ParameterDeclaration): void {
  const { index, checker, carries } = trace.scope;
  for (const standIn of parametersBehind(index, parameter)) {
    if (carries(checker.getTypeAtLocation(standIn))) {
      feedParameter(trace, source, standIn, standIn);
    } else if (!trace.widened.has(standIn)) {
      trace.widened.set(standIn, source);
    }
  }
}

const DEEPEST = 3;

const IS_VAGUE = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Instantiable;

/**
 * Whether a value of the type `source` could be in something of this type. The steps know nothing
 * of types, and would otherwise wander from `list.has(value)` on through most of the program.
 */
function mayHold(scope: FlowScope, source: ts.Type, type: ts.Type, depth = 0): boolean {
  const { checker } = scope;
  const contentsOf = (part: ts.Type): readonly ts.Type[] => [
    ...typeArgumentsOf(checker, part),
    ...checker.getIndexInfosOfType(part).map((info) => info.type),
    ...part
      .getCallSignatures()
      .flatMap((signature) => [
        signature.getReturnType(),
        ...signature.parameters.map((parameter) => checker.getTypeOfSymbol(parameter)),
      ]),
  ];
  return partsOf(type).some(
    (part) =>
      part.flags & IS_VAGUE ||
      checker.isTypeAssignableTo(checker.getNonNullableType(source), part) ||
      (depth < DEEPEST &&
        objectFlags(part) &&
        contentsOf(part).some((inner) => mayHold(scope, source, inner, depth + 1))),
  );
}

/** Adds to the trace what is needed of its value where that value has got its type back. */
export function followWidened(trace: Trace): void {
  const { index, checker } = trace.scope;
  const own = [...trace.widened].filter(([node]) => isOwn(node));
  for (const [source, entries] of groupBy(own, ([, type]) => type)) {
    const starts = entries.map(([node]) => node);
    const isOnPath = (node: ts.Node): boolean =>
      mayHold(trace.scope, source, checker.getTypeAtLocation(node));
    for (const node of reachable(starts, (one) =>
      stepsFrom(index, one).filter((next) => ts.isAssertionExpression(next) || isOnPath(next)),
    )) {
      if (ts.isAssertionExpression(node) && !starts.includes(node)) {
        regainAtCast(trace, source, node);
      } else if (ts.isParameter(node) && !trace.scope.carries(checker.getTypeAtLocation(node))) {
        regainInStandIns(trace, source, node);
      }
      if (ts.isExpression(node) && checker.getTypeAtLocation(node).flags & ts.TypeFlags.Any) {
        regainFromAny(trace, node);
      }
    }
  }
}
