// Follows a value into a call. What happens depends on the parameter that receives the value:
//
//   show(store)          // show(source: Store): the value flows into the site `source`
//   print(store)         // print(from: { get(): string }): the value needs `get`
//   first([store]).put() // first<T>(all: T[]): T may hand the value back, so the walk goes on
//   spyOn(store, 'get')  // a key that is passed beside the value needs that member
//
// It also follows the calls of things that carry the value, such as `stores.forEach(callback)`.
import { ts } from 'ts-morph';
import { SLOT, UNFOLLOWED } from '../../components/format.ts';
import { isFromLibrary, partsOf } from '../syntax.ts';
import { pinIfFallsThrough } from './attributes.ts';
import { pinIfHandedToUnseen } from './blind.ts';
import { assignByKey, passThroughCast } from './casts.ts';
import { bringsValue, takesValuesIn } from './filling.ts';
import { isEmit } from './models.ts';
import { copyTarget, isCallOf, isGeneric, slotOf, typeParametersOf, type Call } from './origin.ts';
import { relateToProps } from './props.ts';
import { feedCallback, feedReceiver, feedShape } from './receivers.ts';
import { relate } from './relate.ts';
import { isRelay, passToRelay } from './relays.ts';
import { need, pin, recordComparison, testType, type Trace } from './trace.ts';

/** Whether the parameter has a type parameter inside another type, as `Mapper<T>` and `T[]` do. */
const isGenericWrapper = (checker: ts.TypeChecker, parameter: ts.Node | undefined): boolean =>
  parameter !== undefined &&
  isGeneric(checker, parameter) &&
  !checker.getNonNullableType(checker.getTypeAtLocation(parameter)).isTypeParameter();

/**
 * Follows a call that may hand the value back as its result, or on to the callbacks and the other
 * receivers among its arguments. `except` is the argument that brought the value in.
 */
export function followCallResult(trace: Trace, call: Call, except?: ts.Node): void {
  const { checker, sites } = trace.scope;
  trace.expressions.add(call);
  for (const [position, argument] of (call.arguments ?? []).entries()) {
    const expected = checker.getContextualType(argument);
    if (!expected) {
      continue;
    }
    const { parameter } = slotOf(checker, call, position, sites);
    const given = checker.getTypeAtLocation(argument);
    if (argument === except) {
      // In `start({ item: store, onItem })`, the argument brings both the value and its receiver.
      if (ts.isObjectLiteralExpression(argument) && isGenericWrapper(checker, parameter)) {
        feedShape(trace, expected, given, argument);
      }
    } else if (checker.getNonNullableType(expected).getCallSignatures().length) {
      feedCallback(trace, checker.getNonNullableType(expected), given, argument);
    } else if (isGenericWrapper(checker, parameter) && !isFromLibrary(parameter)) {
      feedReceiver(trace, expected, argument);
    }
  }
}

/** A parameter of such a type takes any string, so its argument need not be a key. */
const TAKES_ANY_STRING = ts.TypeFlags.String | ts.TypeFlags.Any | ts.TypeFlags.Unknown;

/** In `double.mock('get')`, a wrapper's method takes a key of what it wraps. */
export function needKeysGivenTo(trace: Trace, method: ts.Expression): void {
  const call = method.parent;
  if (!ts.isCallExpression(call) || call.expression !== method) {
    return;
  }
  for (const argument of call.arguments) {
    if (!ts.isStringLiteralLike(argument) || !trace.scope.property(argument.text)) {
      continue;
    }
    const expected = trace.scope.checker.getContextualType(argument);
    if (expected && !(expected.flags & TAKES_ANY_STRING)) {
      need(trace, argument.text, argument);
    }
  }
}

/** In `spyOn(store, 'get')`, the second argument is a key of the first. */
function needKeysAmong(trace: Trace, call: Call, except: ts.Node): void {
  const { checker, sites } = trace.scope;
  call.arguments?.forEach((argument, position) => {
    const { parameter } = slotOf(checker, call, position, sites);
    if (argument === except || !parameter || !typeParametersOf(checker, parameter).length) {
      return;
    }
    const type = checker.getTypeAtLocation(argument);
    const keys = checker.isArrayLikeType(type) ? (type.getNumberIndexType() ?? type) : type;
    for (const key of partsOf(keys)) {
      if (key.isStringLiteral()) {
        need(trace, String(ts.escapeLeadingUnderscores(key.value)), argument);
      }
    }
  });
}

/**
 * `f.apply(self, [store])` hands each element to a parameter of `f`. Returns false, and does
 * nothing, for any other call.
 */
function passByApply(
  trace: Trace,
  list: ts.Expression,
  { expression: callee, arguments: args }: Call,
): boolean {
  const { checker } = trace.scope;
  if (
    !ts.isPropertyAccessExpression(callee) ||
    callee.name.text !== 'apply' ||
    args?.[1] !== list
  ) {
    return false;
  }
  const [signature, ...overloads] = checker
    .getTypeAtLocation(callee.expression)
    .getCallSignatures();
  if (
    !signature ||
    overloads.length ||
    !ts.isArrayLiteralExpression(list) ||
    list.elements.some(ts.isSpreadElement)
  ) {
    return false;
  }
  for (const [position, element] of list.elements.entries()) {
    const holder = (signature.parameters[position] ?? signature.parameters.at(-1))
      ?.valueDeclaration;
    if (trace.expressions.has(element)) {
      relate(
        trace,
        checker.getTypeAtLocation(element),
        signature.getTypeParameterAtPosition(position),
        { holder, at: element },
      );
    }
  }
  return true;
}

/** An argument that carries the value, with its type and its place in the call. */
interface Passing {
  call: Call;
  argument: ts.Expression;
  position: number;
  type: ts.Type;
}

function passWithoutParameter(trace: Trace, { call, argument, type }: Passing): void {
  const { checker } = trace.scope;
  const callee = checker.getTypeAtLocation(call.expression);
  // Vue's typed code tries `new` on each component. For a generic one the callee is `never`, and a
  // second call passes the props.
  if (callee.flags & ts.TypeFlags.Never) {
    return;
  }
  // Calling `any`, or something that did not resolve, says nothing about what the callee needs.
  if (callee.flags & ts.TypeFlags.Any) {
    pin(trace, 'escapes-as-any', argument);
  } else {
    relate(trace, type, checker.getContextualType(argument), { holder: call, at: argument });
  }
}

/** If the callee is a union, the argument goes to each function in it, not only to `resolved`. */
function passToOtherCallees(
  trace: Trace,
  { call, argument, position, type }: Passing,
  resolved: ts.ParameterDeclaration,
): void {
  const { checker } = trace.scope;
  const callee = checker.getNonNullableType(checker.getTypeAtLocation(call.expression));
  if (!callee.isUnion()) {
    return;
  }
  for (const other of callee.types) {
    const parameter = other.getCallSignatures()[0]?.parameters[position]?.valueDeclaration;
    if (parameter && parameter !== resolved && !isGeneric(checker, parameter)) {
      relate(trace, type, checker.getTypeAtLocation(parameter), {
        holder: parameter,
        at: argument,
      });
    }
  }
}

/** The call infers a type argument from the value, and so may hand the value on. */
function passToInferred(
  trace: Trace,
  { call, argument, type }: Passing,
  parameter: ts.ParameterDeclaration,
  wanted: ts.Type,
): void {
  const { checker } = trace.scope;
  relate(trace, type, wanted, { holder: parameter, at: argument });
  if (trace.scope.isAggregate(type)) {
    // In `same<T>(a: T, b: T)`, the type of one argument must cover that of the other.
    if (wanted.isTypeParameter()) {
      recordComparison(trace, call);
    }
    needKeysAmong(trace, call, argument);
  } else if (
    isGenericWrapper(checker, parameter) &&
    takesValuesIn(trace.scope, checker.getContextualType(argument) ?? wanted)
  ) {
    // `insert(stores, open())` may put its second argument into its first.
    const others = call.arguments?.filter((other) => other !== argument) ?? [];
    trace.isFilled ||= others.some((other) =>
      bringsValue(trace.scope, checker.getTypeAtLocation(other)),
    );
  }
  followCallResult(trace, call, argument);
}

/**
 * The callee takes the value as something wider. It may cast the value back, or return it as `any`,
 * as `Object.create(store)` does.
 */
function widenInCall(trace: Trace, type: ts.Type, call: Call, parameter: ts.Node): void {
  trace.widened.set(parameter, type);
  if (trace.scope.checker.getTypeAtLocation(call).flags & ts.TypeFlags.Any) {
    trace.widened.set(call, type);
  }
}

export function passAsArgument(
  trace: Trace,
  argument: ts.Expression,
  type: ts.Type,
  call: Call,
): void {
  const { checker, sites, isAggregate } = trace.scope;
  if (isCallOf(call, UNFOLLOWED) || isEmit(checker, call)) {
    return pin(trace, 'template', argument);
  }
  if (isRelay(call)) {
    return passToRelay(trace, argument, call);
  }
  if (isCallOf(call, SLOT) || passByApply(trace, argument, call)) {
    return;
  }
  pinIfHandedToUnseen(trace, argument, [call.expression, ...(call.arguments ?? [])]);
  // A proxy that forwards to the value reads whatever it is asked for.
  if (
    call.expression.getText() === 'Reflect.get' &&
    call.arguments?.[0] === argument &&
    isAggregate(type)
  ) {
    pin(trace, 'computed-key', call);
  }
  passThroughCast(trace, type, call, argument);
  assignByKey(trace, type, call, argument);
  const position = call.arguments?.indexOf(argument) ?? 0;
  const passing = { call, argument, position, type };
  const { parameter, holder, inferred } = slotOf(checker, call, position, sites);
  if (!parameter) {
    return passWithoutParameter(trace, passing);
  }

  const signature = checker.getResolvedSignature(call);
  const guardedType = signature && checker.getTypePredicateOfSignature(signature)?.type;
  if (guardedType && isAggregate(type) && !inferred) {
    testType(trace, type, guardedType, call);
  }
  if (!isAggregate(type)) {
    pinIfFallsThrough(trace, type, call, argument);
    relate(trace, type, copyTarget(checker, call, argument), { holder: undefined, at: argument });
    if (isGeneric(checker, parameter)) {
      relateToProps(trace, type, call, argument);
    }
  }
  passToOtherCallees(trace, passing, parameter);

  const declared = checker.getTypeAtLocation(parameter);
  const wanted = parameter.dotDotDotToken ? (declared.getNumberIndexType() ?? declared) : declared;
  if (inferred) {
    passToInferred(trace, passing, parameter, wanted);
  } else {
    const target = holder === parameter ? wanted : checker.getContextualType(argument);
    relate(trace, type, target, { holder, at: argument });
    if (isAggregate(type) && target && !isAggregate(target)) {
      widenInCall(trace, type, call, parameter);
    }
  }
}
