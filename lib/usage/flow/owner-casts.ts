// Follows a property's value through the casts of the object that has the property:
//
//   (report as unknown as Internals).store.put()   // the field `store` of `report` needs `put`
//   ({ store } as Deps)                            // compiles only while both `store`s agree
import { ts } from 'ts-morph';
import { unique } from '../../util/collections.ts';
import { isTestFile } from '../../util/test-files.ts';
import { descendants } from '../../util/tree.ts';
import { fileOf } from '../aggregate/target.ts';
import type { ProgramIndex } from '../program-index.ts';
import { castLiteral, isAccess, nameOf, partsOf, unwrapped } from '../syntax.ts';
import { keyOf, withoutCasts } from './casts.ts';
import { followWithWidened } from './follow.ts';
import { declares, objectFinders } from './handovers.ts';
import { relate } from './relate.ts';
import { startTrace, type Trace } from './trace.ts';

/** A cast between two types that declare a property of the same name, each on its own. */
interface PropertyCast {
  cast: ts.AssertionExpression;
  /** It is missing if the cast adds the property, as `req as Request & { db: Store }` does. */
  real: ts.Symbol | undefined;
  /** It is missing if the cast is to `any`, or to a type that has only an index signature. */
  claimed: ts.Symbol | undefined;
}

/** The casts of objects that have a property of this name, in the files that write the name. */
function castsOfOwners(index: ProgramIndex, name: string): PropertyCast[] {
  const { checker } = index;
  const isOutermost = (node: ts.Node): node is ts.AssertionExpression =>
    ts.isAssertionExpression(node) &&
    !ts.isConstTypeReference(node.type) &&
    !ts.isAssertionExpression(node.parent);
  const find = (cast: ts.AssertionExpression): PropertyCast[] =>
    objectFinders(checker).flatMap((objectIn): PropertyCast[] => {
      const propertiesOf = (node: ts.Node): ts.Symbol[] =>
        partsOf(checker.getApparentType(checker.getTypeAtLocation(node))).flatMap(
          (part) => objectIn(part)?.getProperty(name) ?? [],
        );
      const claimed = propertiesOf(cast.type).at(0);
      const reals = (claimed ?? accessOn(cast, name)) ? propertiesOf(withoutCasts(cast)) : [];
      // A cast that picks one type out of a union claims nothing new.
      const isPick = reals.some((real) => real.declarations?.[0] === claimed?.declarations?.[0]);
      if (claimed && !reals.length) {
        return [{ cast, real: undefined, claimed }];
      }
      return isPick ? [] : reals.map((real) => ({ cast, real, claimed }));
    });
  return index.memo('casts of owners', name, () =>
    unique(index.named(name).map((node) => node.getSourceFile()))
      .flatMap((file) => index.memo('casts', file, () => descendants(file, isOutermost)))
      .flatMap(find),
  );
}

/** The access in `(report as any).store`, if the cast has one with this key. */
function accessOn(cast: ts.Expression, name: string): ts.AccessExpression | undefined {
  const outer = ts.findAncestor(cast.parent, (node) => !ts.isParenthesizedExpression(node));
  return outer && isAccess(outer) && keyOf(outer) === name ? outer : undefined;
}

/** The compiler checks nothing of `x as unknown as Y`. */
const isThroughOtherCast = (cast: ts.AssertionExpression): boolean =>
  withoutCasts(cast) !== unwrapped(cast.expression);

/**
 * Whether the cast compiles only because its type is a subtype of its operand's, as in
 * `{ store } as Deps`. Each property must then go on fitting the operand's.
 */
const isDowncast = (checker: ts.TypeChecker, cast: ts.AssertionExpression): boolean =>
  !isThroughOtherCast(cast) &&
  !checker.isTypeAssignableTo(
    checker.getTypeAtLocation(cast.expression),
    checker.getTypeAtLocation(cast),
  );

/**
 * A test that digs out a private field reads the value that it has put there itself, so no later
 * caller can break it. What it reads counts, but it keeps no site.
 */
function needWhatTestReads(
  trace: Trace,
  { cast, real, claimed }: PropertyCast,
  name: string,
): void {
  const inTest = startTrace({ ...trace.scope, comparisons: new Map() });
  const holder = claimed?.declarations?.[0];
  if (holder) {
    inTest.holders.add(holder);
  } else if (real) {
    inTest.widened.set(accessOn(cast, name) ?? cast, trace.scope.checker.getTypeOfSymbol(real));
  }
  const { uses, pins, flows, escapes } = followWithWidened(inTest);
  for (const member of uses) {
    trace.uses.add(member);
  }
  trace.escapes ||= escapes || pins.length > 0 || flows.size > 0 || !uses.size;
}

/** Follows a property's value through the casts from and to its owner. */
export function followCastsOfOwner(trace: Trace, property: ts.Node): void {
  const { checker, index, carries } = trace.scope;
  const name = nameOf(property) ?? '';
  const typeOf = (symbol: ts.Symbol): ts.Type => checker.getTypeOfSymbol(symbol);
  const isTyped = (symbol: ts.Symbol): boolean => !(typeOf(symbol).flags & ts.TypeFlags.Any);
  const follow = (from: ts.Symbol, to: ts.Symbol, at: ts.Node): void =>
    relate(trace, typeOf(from), typeOf(to), { holder: to.declarations?.[0], at });
  for (const found of castsOfOwners(index, name)) {
    const { cast, real, claimed } = found;
    if (
      real &&
      claimed &&
      declares(claimed, property) &&
      isTyped(real) &&
      isDowncast(checker, cast)
    ) {
      follow(claimed, real, cast);
    }
    if (!real || !declares(real, property)) {
      continue;
    }
    const isUnchecked = !claimed || (isThroughOtherCast(cast) && carries(typeOf(claimed)));
    if (isUnchecked && isTestFile(fileOf(index, cast))) {
      needWhatTestReads(trace, found, name);
    } else if (claimed && isTyped(claimed)) {
      follow(real, claimed, cast);
    } else {
      trace.widened.set(accessOn(cast, name) ?? cast, typeOf(real));
    }
  }
}

/**
 * The real properties that a property of a cast's type stands for. If the cast adds the property to
 * its object, those are the properties of that name which other casts add.
 */
export function propertiesBehindCasts(
  index: ProgramIndex,
  property: ts.Node,
): { at: ts.Expression; behind: ts.Symbol }[] {
  const casts = castsOfOwners(index, nameOf(property) ?? '');
  // `{} as Deps` makes a new object, to which no other cast adds.
  const added = casts.filter(({ cast, real }) => !real && !castLiteral(cast));
  const ours = casts.filter(({ claimed }) => declares(claimed, property));
  const others = added.some((one) => ours.includes(one))
    ? added.filter((one) => !ours.includes(one))
    : [];
  return [
    ...ours.flatMap(({ cast, real }) => (real ? [{ at: cast, behind: real }] : [])),
    ...others.flatMap(({ cast, claimed }) => (claimed ? [{ at: cast, behind: claimed }] : [])),
  ];
}
