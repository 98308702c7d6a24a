// Values as arguments, and calls of things that carry a value.
import { ts } from 'ts-morph';
import { SLOT, UNFOLLOWED } from '../../components/format.ts';
import { partsOf, unwrapped } from '../syntax.ts';
import { pinIfHandedToUnseen } from './blind.ts';
import { copyTarget, isCallOf, isGeneric, slotOf, typeParametersOf, type Call } from './origin.ts';
import { feedParameter, holdsOurs, relate } from './relate.ts';
import { need, pin, recordComparison, testType, type Trace } from './trace.ts';

/** The call may hand the value back as its result, or to the callbacks among its arguments. */
export function followCallResult(trace: Trace, call: Call, except?: ts.Node): void {
  const { checker } = trace.scope;
  trace.expressions.add(call);
  for (const argument of call.arguments?.filter((other) => other !== except) ?? []) {
    const expected = checker.getContextualType(argument);
    const given = expected && checker.getNonNullableType(expected).getCallSignatures()[0];
    if (!given) continue;
    const taken = checker.getTypeAtLocation(argument).getCallSignatures()[0]?.parameters ?? [];
    taken.forEach((parameter, position) =>
      feedParameter(trace, given.getTypeParameterAtPosition(position), parameter.valueDeclaration, argument),
    );
  }
}

/** In `spyOn(store, 'get')`, the second argument is a key of the first. */
function needKeysAmong(trace: Trace, call: Call, except: ts.Node): void {
  const { checker, sites } = trace.scope;
  call.arguments?.forEach((argument, position) => {
    const { parameter } = slotOf(checker, call, position, sites);
    if (argument === except || !parameter || !typeParametersOf(checker, parameter).length) return;
    const type = checker.getTypeAtLocation(argument);
    for (const key of partsOf(checker.isArrayLikeType(type) ? (type.getNumberIndexType() ?? type) : type)) {
      if (key.isStringLiteral()) need(trace, String(ts.escapeLeadingUnderscores(key.value)), argument);
    }
  });
}

const DEEPEST_PROPS = 2;

/** In `createElement(View, { store })` another argument decides the type, and with it the sites that the properties go to. */
function relateToProps(trace: Trace, given: ts.Type, wanted: ts.Type, at: ts.Node, depth = 0): void {
  const { checker, sites, carries, isAggregate } = trace.scope;
  if (depth > DEEPEST_PROPS || isAggregate(given) || !(given.symbol?.flags & ts.SymbolFlags.ObjectLiteral)) return;
  for (const ours of given.getProperties().filter((one) => holdsOurs(trace, one) && carries(checker.getTypeOfSymbol(one)))) {
    for (const theirs of partsOf(wanted).flatMap((part) => part.getProperty(ours.name) ?? [])) {
      const [from, to] = [checker.getTypeOfSymbol(ours), checker.getTypeOfSymbol(theirs)];
      const holder = theirs.declarations?.find((node) => sites.has(node));
      if (holder) relate(trace, from, to, { holder, at });
      else if (theirs.declarations?.[0] !== ours.declarations?.[0] && isAggregate(from) && !isAggregate(to))
        relate(trace, from, to, { holder: undefined, at });
      else relateToProps(trace, from, to, at, depth + 1);
    }
  }
}

export function passAsArgument(trace: Trace, argument: ts.Expression, type: ts.Type, call: Call): void {
  const { checker, sites, isAggregate } = trace.scope;
  if (isCallOf(call, UNFOLLOWED)) return pin(trace, 'template', argument);
  if (isCallOf(call, SLOT)) return;
  pinIfHandedToUnseen(trace, argument, [call.expression, ...(call.arguments ?? [])]);
  const position = call.arguments?.indexOf(argument) ?? 0;
  const { parameter, holder, inferred } = slotOf(checker, call, position, sites);
  if (!parameter) {
    // Calling `any`, or something that did not resolve, says nothing about what the callee needs.
    if (checker.getTypeAtLocation(call.expression).flags & ts.TypeFlags.Any) pin(trace, 'escapes-as-any', argument);
    else relate(trace, type, checker.getContextualType(argument), { holder: call, at: argument });
    return;
  }
  const signature = checker.getResolvedSignature(call);
  const tested = signature && checker.getTypePredicateOfSignature(signature)?.type;
  if (tested && isAggregate(type) && !inferred) testType(trace, type, tested, call);

  if (!isAggregate(type)) relate(trace, type, copyTarget(checker, call, argument), { holder: undefined, at: argument });
  // A call on a union goes to each of its functions.
  const callee = checker.getNonNullableType(checker.getTypeAtLocation(call.expression));
  for (const other of callee.isUnion() ? callee.types : []) {
    const theirs = other.getCallSignatures()[0]?.parameters[position]?.valueDeclaration;
    if (theirs && theirs !== parameter && !isGeneric(checker, theirs))
      relate(trace, type, checker.getTypeAtLocation(theirs), { holder: theirs, at: argument });
  }
  const declared = checker.getTypeAtLocation(parameter);
  const slot = parameter.dotDotDotToken ? (declared.getNumberIndexType() ?? declared) : declared;
  if (!inferred)
    return relate(trace, type, holder === parameter ? slot : checker.getContextualType(argument), { holder, at: argument });
  relate(trace, type, slot, { holder: parameter, at: argument });
  const instantiated = signature?.parameters[position];
  if (instantiated) relateToProps(trace, type, checker.getTypeOfSymbol(instantiated), argument);
  if (slot.isTypeParameter() && isAggregate(type)) recordComparison(trace, call);
  if (isAggregate(type)) needKeysAmong(trace, call, argument);
  followCallResult(trace, call, argument);
}

/** In `const store: Store = find('store')`, the annotation decides the call's type argument, and must meet its constraint. */
export function meetResultConstraint(trace: Trace, site: ts.HasExpressionInitializer): void {
  const { checker } = trace.scope;
  const value = site.initializer && unwrapped(site.initializer);
  const callee =
    value && ts.isCallExpression(value) && !value.typeArguments ? checker.getResolvedSignature(value)?.declaration : undefined;
  for (const parameter of callee ? typeParametersOf(checker, callee).filter(({ parent }) => parent === callee) : []) {
    relate(trace, checker.getTypeAtLocation(site), checker.getTypeAtLocation(parameter), { holder: value, at: site });
  }
}
