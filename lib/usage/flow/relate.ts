// What a destination's type demands of a value that carries the aggregate.
import { ts } from 'ts-morph';
import { isLibraryFile, isOwnFile } from '../../workspace/system.ts';
import { memberName, membersOfType } from '../aggregate/members.ts';
import { isUnresolved } from '../blind-spots.ts';
import { idOf } from '../locations.ts';
import { annotationOf, isAssignment, objectFlags, partsOf } from '../syntax.ts';
import { pinUnresolved } from './blind.ts';
import { typeArgumentsOf } from './carriers.ts';
import { isGeneric } from './origin.ts';
import { need, pin, type Trace } from './trace.ts';

/** Where a value lands: the declaration that decides the type there, and the code that puts it there. */
export interface Landing {
  holder: ts.Node | undefined;
  at: ts.Node;
  /** Whether it lands within a wrapper that takes no wider type in its place. */
  isExact?: boolean;
}

const DEEPEST = 6;

const isOwn = (node: ts.Node | undefined): node is ts.Node =>
  node !== undefined && isOwnFile(node.getSourceFile().fileName);

/** A declaration whose type is inferred from what is later put into it: `let x`, `const xs = []`, `this.x = y`. */
function takesTypeFromWrites(holder: ts.Node): boolean {
  if (isAssignment(holder) || ts.isPropertyAccessExpression(holder)) {
    return !annotationOf(holder);
  }
  // The parameter of a function that is called on the spot takes its type from the argument.
  if (ts.isParameter(holder)) {
    return (
      !holder.type &&
      ts.isParenthesizedExpression(holder.parent.parent) &&
      ts.isCallExpression(holder.parent.parent.parent) &&
      holder.parent.parent.parent.expression === holder.parent.parent
    );
  }
  if (
    !(ts.isVariableDeclaration(holder) || ts.isPropertyDeclaration(holder)) ||
    annotationOf(holder)
  ) {
    return false;
  }
  return !holder.initializer || /^(\[\s*\]|null|undefined)$/.test(holder.initializer.getText());
}

/** The value lands where the whole aggregate is expected. */
function arrive(trace: Trace, { holder, at, isExact }: Landing): void {
  const { sites, standsFor, followsAnnotated } = trace.scope;
  const site = holder && (standsFor.get(holder) ?? holder);
  if (site && sites.has(site)) {
    if (!trace.flows.has(site)) {
      trace.flows.set(site, at);
    }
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
    trace.assignments.set(holder, at);
  } else {
    pin(
      trace,
      holder && (ts.isParameter(holder) || ts.isCallOrNewExpression(holder))
        ? 'passed-as-aggregate'
        : 'stored-as-aggregate',
      at,
    );
  }
}

function escapeAsAny(trace: Trace, { holder, at }: Landing): void {
  if (holder && takesTypeFromWrites(holder)) {
    trace.holders.add(holder);
  }
  // A dependency that takes `any` demands nothing. The user's own code may use anything.
  else if (isAssignment(at) || (isOwn(holder) && !holder.getSourceFile().isDeclarationFile)) {
    pin(trace, 'escapes-as-any', at);
  } else {
    trace.escapes = true;
  }
}

/** Only a value that is typed by roles can lack a member. */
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

/** The value is the aggregate itself, and lands in some other type. */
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
  const narrowed =
    narrowedElsewhere?.size && isOwn(holder)
      ? narrowedElsewhere.get(idOf(index, holder))
      : undefined;
  for (const property of demanded.getProperties()) {
    if (!narrowed || narrowed.includes(memberName(property))) {
      need(trace, String(property.escapedName), at);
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

/** Whether a property of a carrier holds this trace's value, and not another's beside it. */
export function holdsOurs(trace: Trace, property: ts.Symbol | undefined): boolean {
  const declaration = property?.declarations?.[0];
  if (!declaration || trace.holders.has(declaration)) {
    return true;
  }
  return !ts.isObjectLiteralExpression(declaration.parent) && !trace.scope.sites.has(declaration);
}

function relateContents(
  trace: Trace,
  source: ts.Type,
  target: ts.Type,
  landing: Landing,
  depth: number,
): void {
  const { checker, sites } = trace.scope;
  const deeper = (from: ts.Type, to: ts.Type, declaration?: ts.Node): void => {
    const decides = declaration && (sites.has(declaration) || !isGeneric(checker, declaration));
    relate(trace, from, to, decides ? { ...landing, holder: declaration } : landing, depth + 1);
  };
  const [ours, theirs] = [typeArgumentsOf(checker, source), typeArgumentsOf(checker, target)];
  if (ours.length && theirs.length) {
    const alike =
      (source as ts.TypeReference).target === (target as ts.TypeReference).target ||
      (ours.length === theirs.length && ours.length > 1);
    // An `Iterable<T>` has further arguments that default to `any`, and a `Map` goes into one as pairs.
    const first =
      checker.isTupleType(theirs[0]) && !checker.isTupleType(ours[0])
        ? typeArgumentsOf(checker, theirs[0]).at(-1)
        : theirs[0];
    const home = source.symbol?.declarations?.[0].getSourceFile().fileName;
    const isExact = landing.isExact || (alike && home !== undefined && !isLibraryFile(home));
    for (const [position, argument] of ours.entries()) {
      relate(
        trace,
        argument,
        (alike ? theirs[position] : first) ?? theirs[0],
        { ...landing, isExact },
        depth + 1,
      );
    }
    return;
  }
  if (ours.length && !(objectFlags(target) & ts.ObjectFlags.Anonymous)) {
    const element = target.getNumberIndexType();
    if (element) {
      for (const argument of ours) {
        deeper(argument, element);
      }
    }
    return;
  }
  const byIndex = target.getStringIndexType() ?? target.getNumberIndexType();
  for (const property of source.getProperties().filter((one) => holdsOurs(trace, one))) {
    const counterpart = target.getProperty(property.name);
    const wanted = counterpart ? checker.getTypeOfSymbol(counterpart) : byIndex;
    if (wanted) {
      deeper(checker.getTypeOfSymbol(property), wanted, counterpart?.declarations?.[0]);
    }
  }
  for (const { type } of byIndex ? checker.getIndexInfosOfType(source) : []) {
    deeper(type, byIndex ?? type);
  }
  const [gives, wants] = [source.getCallSignatures()[0], target.getCallSignatures()[0]];
  if (gives && wants) {
    deeper(gives.getReturnType(), wants.getReturnType(), wants.declaration);
  }
}

/** `unknown`, `object` and `{}`. */
const isOpaque = (type: ts.Type): boolean =>
  (type.flags & (ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive)) !== 0 ||
  (objectFlags(type) !== 0 &&
    !type.getProperties().length &&
    !type.getCallSignatures().length &&
    !type.getStringIndexType());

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

/** The value is passed to the parameter of a callback or an overriding method. */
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
