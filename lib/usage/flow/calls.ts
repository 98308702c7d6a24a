// Values as arguments, and calls of things that carry a value.
import { ts } from 'ts-morph';
import { SLOT, UNFOLLOWED } from '../../components/format.ts';
import { partsOf, unwrapped } from '../syntax.ts';
import { pinIfHandedToUnseen } from './blind.ts';
import { copyTarget, isCallOf, isGeneric, slotOf, typeParametersOf, type Call } from './origin.ts';
import { relateToProps } from './props.ts';
import { feedParameter, relate } from './relate.ts';
import { need, pin, recordComparison, testType, type Trace } from './trace.ts';

/** The call may hand the value back as its result, or to the callbacks among its arguments. */
export function followCallResult(trace: Trace, call: Call, except?: ts.Node): void {
  const { checker } = trace.scope;
  trace.expressions.add(call);
  for (const argument of call.arguments?.filter((other) => other !== except) ?? []) {
    const expected = checker.getContextualType(argument);

    const given = expected && checker.getNonNullableType(expected).getCallSignatures()[0];
    if (!given) {
      continue;
    }
    const taken = checker.getTypeAtLocation(argument).getCallSignatures()[0]?.parameters ?? [];
    taken.forEach((parameter, position) =>
      feedParameter(
        trace,
        given.getTypeParameterAtPosition(position),
        parameter.valueDeclaration,
        argument,
      ),
    );
  }
}

/** In `double.mock('get')`, a wrapper's method takes a key of what it wraps. */
export function needKeysGivenTo(trace: Trace, method: ts.Expression): void {
  const call = method.parent;
  for (const argument of ts.isCallExpression(call) && call.expression === method
    ? call.arguments
    : []) {
    if (!ts.isStringLiteralLike(argument) || !trace.scope.property(argument.text)) {
      continue;
    }
    const expected = trace.scope.checker.getContextualType(argument);
    if (
      expected &&
      !(expected.flags & (ts.TypeFlags.String | ts.TypeFlags.Any | ts.TypeFlags.Unknown))
    ) {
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
    for (const key of partsOf(
      checker.isArrayLikeType(type) ? (type.getNumberIndexType() ?? type) : type,
    )) {
      if (key.isStringLiteral()) {
        need(trace, String(ts.escapeLeadingUnderscores(key.value)), argument);
      }
    }
  });
}

/** `f.apply(self, [store])` hands each element to a parameter of `f`. Tells whether this is such a call. */
function passByApply(
  trace: Trace,
  list: ts.Expression,
  { expression: callee, arguments: all }: Call,
): boolean {
  const { checker } = trace.scope;
  if (!ts.isPropertyAccessExpression(callee) || callee.name.text !== 'apply' || all?.[1] !== list) {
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

export function passAsArgument(
  trace: Trace,
  argument: ts.Expression,
  type: ts.Type,
  call: Call,
): void {
  const { checker, sites, isAggregate } = trace.scope;
  if (isCallOf(call, UNFOLLOWED)) {
    return pin(trace, 'template', argument);
  }
  if (isCallOf(call, SLOT) || passByApply(trace, argument, call)) {
    return;
  }
  pinIfHandedToUnseen(trace, argument, [call.expression, ...(call.arguments ?? [])]);
  const position = call.arguments?.indexOf(argument) ?? 0;
  const { parameter, holder, inferred } = slotOf(checker, call, position, sites);
  if (!parameter) {
    // Calling `any`, or something that did not resolve, says nothing about what the callee needs.
    if (checker.getTypeAtLocation(call.expression).flags & ts.TypeFlags.Any) {
      pin(trace, 'escapes-as-any', argument);
    } else {
      relate(trace, type, checker.getContextualType(argument), { holder: call, at: argument });
    }
    return;
  }
  const signature = checker.getResolvedSignature(call);
  const tested = signature && checker.getTypePredicateOfSignature(signature)?.type;
  if (tested && isAggregate(type) && !inferred) {
    testType(trace, type, tested, call);
  }

  if (!isAggregate(type)) {
    relate(trace, type, copyTarget(checker, call, argument), { holder: undefined, at: argument });
  }
  if (!isAggregate(type) && isGeneric(checker, parameter)) {
    relateToProps(trace, type, call, argument);
  }
  // A call on a union goes to each of its functions.
  const callee = checker.getNonNullableType(checker.getTypeAtLocation(call.expression));
  for (const other of callee.isUnion() ? callee.types : []) {
    const theirs = other.getCallSignatures()[0]?.parameters[position]?.valueDeclaration;
    if (theirs && theirs !== parameter && !isGeneric(checker, theirs)) {
      relate(trace, type, checker.getTypeAtLocation(theirs), { holder: theirs, at: argument });
    }
  }
  const declared = checker.getTypeAtLocation(parameter);
  const slot = parameter.dotDotDotToken ? (declared.getNumberIndexType() ?? declared) : declared;
  if (!inferred) {
    return relate(trace, type, holder === parameter ? slot : checker.getContextualType(argument), {
      holder,
      at: argument,
    });
  }
  relate(trace, type, slot, { holder: parameter, at: argument });

  if (slot.isTypeParameter() && isAggregate(type)) {
    recordComparison(trace, call);
  }
  if (isAggregate(type)) {
    needKeysAmong(trace, call, argument);
  }
  followCallResult(trace, call, argument);
}

/** In `const store: Store = find('store')`, the annotation decides the call's type argument, and must meet its constraint. */
export function meetResultConstraint(trace: Trace, site: ts.HasExpressionInitializer): void {
  const { checker } = trace.scope;
  const value = site.initializer && unwrapped(site.initializer);
  const callee =
    value && ts.isCallExpression(value) && !value.typeArguments
      ? checker.getResolvedSignature(value)?.declaration
      : undefined;
  for (const parameter of callee
    ? typeParametersOf(checker, callee).filter(({ parent }) => parent === callee)
    : []) {
    relate(trace, checker.getTypeAtLocation(site), checker.getTypeAtLocation(parameter), {
      holder: value,
      at: site,
    });
  }
}
