// Tells when code puts a value into a wrapper, as `stores.push(x)` and `mapper.map(x)` do. A
// wrapper that is only read from may be narrower than the wrapper it was given. One that is filled
// may not.
import { ts } from 'ts-morph';
import { isAssignment, isFromLibrary, objectFlags, partsOf } from '../syntax.ts';
import { typeArgumentsOf } from './carriers.ts';
import { hasGenericParts } from './origin.ts';
import type { FlowScope } from './trace.ts';

/**
 * The methods of the standard collections that keep their argument. `includes` only looks at it.
 */
export const STORING_METHODS = new Set([
  'push',
  'unshift',
  'splice',
  'fill',
  'add',
  'set',
  'getOrInsert',
]);

const DEEPEST = 3;

/**
 * Whether an argument of this type brings a value of the aggregate along: as itself, in a list or a
 * property, or as a callback's result. A listener carries the aggregate too, but brings no value.
 */
export function bringsValue(scope: FlowScope, type: ts.Type, depth = 0): boolean {
  const { checker, carries, isAggregate } = scope;
  if (isAggregate(type) || depth >= DEEPEST || !carries(type)) {
    return isAggregate(type);
  }
  const contentsOf = (part: ts.Type): readonly ts.Type[] => {
    if (
      objectFlags(part) & ts.ObjectFlags.Reference &&
      isFromLibrary(part.symbol?.declarations?.[0])
    ) {
      return typeArgumentsOf(checker, part);
    }
    const fields = objectFlags(part) & ts.ObjectFlags.Anonymous ? part.getProperties() : [];
    return [
      ...part.getCallSignatures().map((signature) => signature.getReturnType()),
      ...fields.map((field) => checker.getTypeOfSymbol(field)),
    ];
  };
  return partsOf(type)
    .flatMap(contentsOf)
    .some((inner) => bringsValue(scope, inner, depth + 1));
}

/** Whether a function of this type is given a value of the aggregate. */
export const takesValue = (scope: FlowScope, type: ts.Type): boolean =>
  scope.checker
    .getNonNullableType(type)
    .getCallSignatures()
    .flatMap(({ parameters }) => parameters)
    .some((parameter) => bringsValue(scope, scope.checker.getTypeOfSymbol(parameter)));

/**
 * Whether an access to a wrapper's member puts a value into the wrapper, or is a method that does.
 */
export function fillsWrapper(scope: FlowScope, access: ts.AccessExpression): boolean {
  const { checker, carries } = scope;
  const type = checker.getTypeAtLocation(access);
  if (isAssignment(access.parent) && access.parent.left === access) {
    return carries(type);
  }
  const member = checker.getSymbolAtLocation(
    ts.isPropertyAccessExpression(access) ? access : access.argumentExpression,
  );
  const declaration = member?.declarations?.[0];
  if (!declaration) {
    return false;
  }
  return isFromLibrary(declaration)
    ? STORING_METHODS.has(member.name)
    : hasGenericParts(checker, declaration) && takesValue(scope, type);
}

/** The generic types of the standard library that a value can be put into. */
const MUTABLE_COLLECTION = /^(Array|(Weak)?(Map|Set)|Record)$/;

/** Whether a value can be put into a wrapper of this type. An `Iterable` only gives values out. */
export function takesValuesIn(scope: FlowScope, wrapper: ts.Type): boolean {
  const { checker } = scope;
  const type = checker.getNonNullableType(wrapper);
  const symbol: ts.Symbol | undefined = type.aliasSymbol ?? type.symbol;
  if (checker.isTupleType(type)) {
    return !(type as ts.TupleTypeReference).target.readonly;
  }
  if (symbol && isFromLibrary(symbol.declarations?.[0]) && symbol.name !== 'Partial') {
    return MUTABLE_COLLECTION.test(symbol.name);
  }
  const isWayIn = (member: ts.Symbol): boolean => {
    const memberType = checker.getTypeOfSymbol(member);
    const isField = !memberType.getCallSignatures().length;
    return takesValue(scope, memberType) || (isField && bringsValue(scope, memberType));
  };
  return partsOf(type).some(
    (part) =>
      takesValue(scope, part) ||
      part.getProperties().some(isWayIn) ||
      checker.getIndexInfosOfType(part).some((info) => bringsValue(scope, info.type)),
  );
}
