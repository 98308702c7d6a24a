// Works out what a destination demands of a value, by comparing the value's type with the
// destination's. With `store: Store` as the site:
//
//   const a: Store = store;                       // flows into the site `a`
//   const b: { get(): string } = store;           // needs `get`
//   const c: { all: Store[] } = { all: [store] }; // flows into the site `all`
//   const d: any = store;                         // is pinned: `d` may be used for anything
//   const e: unknown = store;                     // needs nothing, but escapes
//
// While the value is inside a carrier, `relate` descends into both types side by side. Where it
// reaches the aggregate, it calls `arrive` if the destination is the aggregate too, and otherwise
// `demand`.
import { ts } from 'ts-morph';
import { isLibraryFile, isOwnFile } from '../../workspace/system.ts';
import { isReadonly, memberName, membersOfType } from '../aggregate/members.ts';
import { isUnresolved } from '../blind-spots.ts';
import { idOf } from '../locations.ts';
import { annotationOf, isAssignment, objectFlags, partsOf } from '../syntax.ts';
import { pinUnresolved } from './blind.ts';
import { typeArgumentsOf } from './carriers.ts';
import { isGeneric } from './origin.ts';
import { flowInto, need, pin, type Trace } from './trace.ts';
import { isOnlyReadFrom } from './writes.ts';

/**
 * Where a value lands: the declaration that decides the type there, and the code that puts it
 * there.
 */
export interface Landing {
  holder: ts.Node | undefined;
  at: ts.Node;
  /** Whether the value is inside a wrapper that takes no wider type in its place. */
  isExact?: boolean;
}

/** How many levels to descend into two types, which may be recursive. */
const DEEPEST = 6;

/** Whether the node is in the user's own code, and not in a dependency. */
const isOwn = (node: ts.Node | undefined): node is ts.Node =>
  node !== undefined && isOwnFile(node.getSourceFile().fileName);

/**
 * A declaration whose type is inferred from what is later put into it: `let x`, `const xs = []`,
 * `this.x = y`.
 */
function takesTypeFromWrites(holder: ts.Node): boolean {
  if (isAssignment(holder) || ts.isPropertyAccessExpression(holder)) {
    return !annotationOf(holder);
  }
  // The parameter of a function that is called on the spot takes its type from the argument.
  if (ts.isParameter(holder)) {
    const callee = holder.parent.parent;
    return (
      !holder.type &&
      ts.isParenthesizedExpression(callee) &&
      ts.isCallExpression(callee.parent) &&
      callee.parent.expression === callee
    );
  }
  if (
    !(ts.isVariableDeclaration(holder) || ts.isPropertyDeclaration(holder)) ||
    annotationOf(holder)
  ) {
    return false;
  }
  const isOfLoop = ts.isForOfStatement(holder.parent.parent);
  return holder.initializer
    ? /^(\[\s*\]|null|undefined)$/.test(holder.initializer.getText())
    : !isOfLoop;
}

/** Records that the value lands where the whole aggregate is expected. */
function arrive(trace: Trace, { holder, at, isExact }: Landing): void {
  const { sites, standsFor, followsAnnotated } = trace.scope;
  const site = holder && (standsFor.get(holder) ?? holder);
  trace.arrivals.add(at);
  if (site && sites.has(site)) {
    flowInto(trace, site, at);
    if (isExact) {
      trace.ties.add(site);
    }
  } else if (holder && ts.isFunctionLike(holder)) {
    pin(trace, 'returned-as-aggregate', at);
  } else if (
    isOwn(holder) &&
    !ts.isCallOrNewExpression(holder) &&
    (followsAnnotated || takesTypeFromWrites(holder))
  ) {
    trace.holders.add(holder);
  } else if (isOwn(holder) && !ts.isCallExpression(holder) && !annotationOf(holder)) {
    // The holder's type may come from another site. `flowIntoAssigned` finds out, once all sites
    // are traced.
    trace.assignments.set(holder, at);
  } else {
    const isPassed = holder && (ts.isParameter(holder) || ts.isCallOrNewExpression(holder));
    pin(trace, isPassed ? 'passed-as-aggregate' : 'stored-as-aggregate', at);
  }
}

/** A dependency that takes `any` demands nothing. The user's own code may use anything. */
function escapeAsAny(trace: Trace, { holder, at }: Landing): void {
  if (holder && takesTypeFromWrites(holder)) {
    trace.holders.add(holder);
  } else if (isAssignment(at) || (isOwn(holder) && !holder.getSourceFile().isDeclarationFile)) {
    pin(trace, 'escapes-as-any', at);
  } else {
    trace.escapes = true;
  }
}

/**
 * Records the members that the target requires and the source does not have. Only a value that is
 * typed by roles can lack a member.
 */
function noteLacks({ scope, lacks }: Trace, source: ts.Type, target: ts.Type): void {
  if (source === scope.aggregate) {
    return;
  }
  const present = new Set(source.getProperties().map(({ escapedName }) => escapedName));
  for (const wanted of scope.checker.getNonNullableType(target).getProperties()) {
    const member =
      wanted.flags & ts.SymbolFlags.Optional
        ? undefined
        : scope.property(String(wanted.escapedName));
    if (member && !present.has(wanted.escapedName)) {
      lacks.add(memberName(member));
    }
  }
}

/**
 * Records what is needed where the aggregate itself lands in some other type: the members that the
 * two types share.
 */
function demand(trace: Trace, source: ts.Type, target: ts.Type, { holder, at }: Landing): void {
  const { checker, index, narrowedElsewhere } = trace.scope;
  const choices = partsOf(target).filter(
    (part) => part.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection),
  );
  const fitting =
    choices.length > 1
      ? choices.find((part) => checker.isTypeAssignableTo(source, part))
      : choices[0];
  if (!fitting) {
    return;
  }
  const demanded = checker.getBaseConstraintOfType(fitting) ?? fitting;
  // If the destination is a site of another aggregate, only the members that it keeps are needed.
  const narrowed =
    narrowedElsewhere?.size && isOwn(holder)
      ? narrowedElsewhere.get(idOf(index, holder))
      : undefined;
  for (const property of demanded.getProperties()) {
    if (!narrowed || narrowed.includes(memberName(property))) {
      const member = need(trace, String(property.escapedName), at);
      const isProperty = member && member.flags & ts.SymbolFlags.PropertyOrAccessor;
      if (isProperty && !isReadonly(property) && !isOnlyReadFrom(index, holder)) {
        trace.writes.add(memberName(member));
      }
    }
  }
  noteLacks(trace, source, demanded);
  const signatures = (type: ts.Type): string[] =>
    membersOfType(checker, type)
      .filter(({ symbol }) => !symbol)
      .map(({ name }) => name);
  const ours = signatures(source);
  for (const name of signatures(demanded)) {
    if (ours.includes(name)) {
      trace.uses.add(name);
    }
  }
}

/**
 * Whether a property of a carrier may hold this trace's value. In `{ main, backup }`, the other
 * property holds the value of another site.
 */
export function holdsOurs(trace: Trace, property: ts.Symbol | undefined): boolean {
  const declaration = property?.declarations?.[0];
  if (!declaration || trace.holders.has(declaration)) {
    return true;
  }
  return !ts.isObjectLiteralExpression(declaration.parent) && !trace.scope.sites.has(declaration);
}

/** Relates two generic types by their type arguments, such as `Store[]` and `Iterable<Store>`. */
function relateTypeArguments(
  trace: Trace,
  source: ts.Type,
  target: ts.Type,
  landing: Landing,
  depth: number,
): void {
  const { checker } = trace.scope;
  const given = typeArgumentsOf(checker, source);
  const wanted = typeArgumentsOf(checker, target);
  const matchByPosition =
    (source as ts.TypeReference).target === (target as ts.TypeReference).target ||
    (given.length === wanted.length && given.length > 1);
  // Otherwise everything goes to the target's first argument: the further arguments of an
  // `Iterable<T>` default to `any`. A `Map` goes into an `Iterable` as pairs of key and value.
  const element =
    checker.isTupleType(wanted[0]) && !checker.isTupleType(given[0])
      ? typeArgumentsOf(checker, wanted[0]).at(-1)
      : wanted[0];
  const wrapperFile = source.symbol?.declarations?.[0].getSourceFile().fileName;
  const isExact =
    landing.isExact ||
    (matchByPosition && wrapperFile !== undefined && !isLibraryFile(wrapperFile));
  for (const [position, argument] of given.entries()) {
    const counterpart = (matchByPosition ? wanted[position] : element) ?? wanted[0];
    relate(trace, argument, counterpart, { ...landing, isExact }, depth + 1);
  }
}

/**
 * Relates the parameters of a wrapper's method to those of the method that it is taken for. A value
 * that is passed to the latter gets into the wrapper, and the wrapper's values reach its callbacks.
 */
function relateParameters(
  trace: Trace,
  gives: ts.Signature,
  wants: ts.Signature,
  at: ts.Node,
): void {
  const { checker, sites, isAggregate } = trace.scope;
  for (const [position, { valueDeclaration: own }] of gives.parameters.entries()) {
    const theirs = wants.parameters[position]?.valueDeclaration;
    if (!own || !theirs || !isGeneric(checker, own)) {
      continue;
    }
    const taken = gives.getTypeParameterAtPosition(position);
    trace.isFilled ||= isAggregate(taken);
    if (isAggregate(taken) && sites.has(theirs)) {
      trace.fedBy.set(theirs, at);
    }
    const [callback] = checker.getNonNullableType(taken).getCallSignatures();
    const [declared] = checker
      .getNonNullableType(checker.getTypeAtLocation(theirs))
      .getCallSignatures();
    for (const [place, { valueDeclaration }] of (callback && declared
      ? declared.parameters
      : []
    ).entries()) {
      if (valueDeclaration && sites.has(valueDeclaration)) {
        feedParameter(trace, callback.getTypeParameterAtPosition(place), valueDeclaration, at);
      }
    }
  }
}

/** Descends one level into a carrier and into its destination. */
function relateContents(
  trace: Trace,
  source: ts.Type,
  target: ts.Type,
  landing: Landing,
  depth: number,
): void {
  const { checker, sites } = trace.scope;
  const descend = (from: ts.Type, to: ts.Type, declaration?: ts.Node): void => {
    const decidesType = declaration && (sites.has(declaration) || !isGeneric(checker, declaration));
    relate(trace, from, to, decidesType ? { ...landing, holder: declaration } : landing, depth + 1);
  };
  const sourceArguments = typeArgumentsOf(checker, source);
  const targetArguments = typeArgumentsOf(checker, target);
  if (sourceArguments.length && targetArguments.length) {
    return relateTypeArguments(trace, source, target, landing, depth);
  }
  // A named type without type arguments may still be a list:
  // `interface Stores extends Array<Store>`.
  const element =
    objectFlags(target) & ts.ObjectFlags.Anonymous ? undefined : target.getNumberIndexType();
  if (sourceArguments.length && element) {
    for (const argument of sourceArguments) {
      descend(argument, element);
    }
    return;
  }

  const indexType = target.getStringIndexType() ?? target.getNumberIndexType();
  for (const property of source.getProperties().filter((one) => holdsOurs(trace, one))) {
    const counterpart = target.getProperty(property.name);
    const wanted = counterpart ? checker.getTypeOfSymbol(counterpart) : indexType;
    if (wanted) {
      descend(checker.getTypeOfSymbol(property), wanted, counterpart?.declarations?.[0]);
    }
  }
  if (indexType) {
    for (const { type } of checker.getIndexInfosOfType(source)) {
      descend(type, indexType);
    }
  }
  const gives = source.getCallSignatures()[0];
  const wants = target.getCallSignatures()[0];
  if (gives && wants) {
    descend(gives.getReturnType(), wants.getReturnType(), wants.declaration);
    relateParameters(trace, gives, wants, landing.at);
  }
}

/** Whether the type is `unknown`, `object` or `{}`, which demand no member. */
const isOpaque = (type: ts.Type): boolean =>
  (type.flags & (ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive)) !== 0 ||
  (objectFlags(type) !== 0 &&
    !type.getProperties().length &&
    !type.getCallSignatures().length &&
    !type.getStringIndexType());

/** Whether the value is no longer known to be the aggregate once it has the type `target`. */
function isWider({ scope }: Trace, source: ts.Type, target: ts.Type): boolean {
  const isVague = (part: ts.Type): boolean => isOpaque(part) || part.isTypeParameter();
  return scope.isAggregate(source) ? !scope.isAggregate(target) : partsOf(target).some(isVague);
}

/** Follows a value of type `source` into a place of type `target`. */
export function relate(
  trace: Trace,
  source: ts.Type,
  target: ts.Type | undefined,
  landing: Landing,
  depth = 0,
): void {
  const { checker, carries, isAggregate } = trace.scope;
  if (!target || depth > DEEPEST || !carries(source)) {
    return;
  }
  if (isUnresolved(target)) {
    return pinUnresolved(trace, landing.at);
  }
  if (target.flags & ts.TypeFlags.Any) {
    return escapeAsAny(trace, landing);
  }
  if (partsOf(target).some(isOpaque)) {
    trace.escapes = true;
  }
  if (landing.holder && isWider(trace, source, target)) {
    trace.widened.set(landing.holder, source);
  }
  for (const wanted of partsOf(target).filter((part) => part.flags & ts.TypeFlags.Instantiable)) {
    relate(trace, source, checker.getBaseConstraintOfType(wanted), landing, depth + 1);
  }
  for (const part of partsOf(source).filter(carries)) {
    if (!isAggregate(part)) {
      for (const wanted of partsOf(target)) {
        if (wanted.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) {
          relateContents(trace, part, wanted, landing, depth);
        }
      }
    } else if (isAggregate(target)) {
      noteLacks(trace, part, target);
      arrive(trace, landing);
    } else {
      demand(trace, part, target, landing);
    }
  }
}

/** Follows a value into the parameter of a callback or of an overriding method. */
export function feedParameter(
  trace: Trace,
  given: ts.Type,
  parameter: ts.Node | undefined,
  at: ts.Node,
): void {
  if (!parameter || !trace.scope.carries(given)) {
    return;
  }
  if (!annotationOf(parameter) && isOwn(parameter)) {
    trace.holders.add(parameter);
  } else {
    const declared = trace.scope.checker.getTypeAtLocation(parameter);
    const isRest =
      ts.isParameter(parameter) && parameter.dotDotDotToken && trace.scope.isAggregate(given);
    relate(trace, given, isRest ? declared.getNumberIndexType() : declared, {
      holder: parameter,
      at,
    });
  }
}
