// An object with a site among its properties can be assigned, whole, to another type with a
// property of that name. The site's value then flows, although no code names the property:
//
//   class Report { store: Store }
//   function show(view: { store: Store }) {}
//   show(new Report());   // `Report.store` flows into the `store` of `view`
import { ts } from 'ts-morph';
import { hasModifier } from '../../util/tree.ts';
import type { ProgramIndex } from '../program-index.ts';
import { nameOf, ownerOf, partsOf } from '../syntax.ts';
import { pinIfSpreadFallsThrough } from './attributes.ts';
import {
  declares,
  expectedAt,
  filesThatKnowOwner,
  handedOverIn,
  objectFinders,
} from './handovers.ts';
import { relate } from './relate.ts';
import type { Trace } from './trace.ts';

/**
 * Whether any other type could receive the property. That is rare, so asking first saves the costly
 * check of whole files.
 */
function hasCounterpart(trace: Trace, property: ts.Node, name: string): boolean {
  const { checker, index, aggregate, carries } = trace.scope;
  const owner = ownerOf(property);
  const ownerType = checker.getTypeAtLocation(owner);
  const signatures = index.memo('signatures', name, () =>
    index
      .named(name)
      .map(({ parent }) => parent)
      .filter(ts.isPropertySignature),
  );
  if (!ts.isClassLike(owner) && property.getSourceFile().text.includes('Object.assign')) {
    return true;
  }
  return signatures.some((other) => {
    if (other === property) {
      return false;
    }
    const type = checker.getNonNullableType(checker.getTypeAtLocation(other));
    const couldTakeValue =
      carries(type) || type.getProperties().some((member) => aggregate.getProperty(member.name));
    if (!couldTakeValue) {
      return false;
    }
    return (
      !ts.isClassLike(owner) ||
      checker.isTypeAssignableTo(ownerType, checker.getTypeAtLocation(ownerOf(other)))
    );
  });
}

/** Follows a property's value to wherever its owner is handed over as another type. */
export function relateStructurally(trace: Trace, property: ts.Node): void {
  const { checker, index } = trace.scope;
  const name = nameOf(property);
  if (!name) {
    return;
  }
  pinIfSpreadFallsThrough(trace, property);
  const isPublic =
    !name.startsWith('#') &&
    !hasModifier(property, ts.ModifierFlags.NonPublicAccessibilityModifier);
  if (!isPublic || !hasCounterpart(trace, property, name)) {
    return;
  }

  const values = filesThatKnowOwner(index, property).flatMap((file) => handedOverIn(index, file));
  for (const { at, type } of values) {
    for (const objectIn of objectFinders(checker)) {
      const ours = objectIn(type)?.getProperty(name);
      const expected = declares(ours, property) ? expectedAt(trace.scope, at) : undefined;
      if (!ours || !expected) {
        continue;
      }
      const counterparts = partsOf(expected).flatMap(
        (part) => objectIn(part)?.getProperty(name) ?? [],
      );
      for (const theirs of counterparts) {
        const holder = theirs.declarations?.[0];
        if (holder !== property) {
          relate(trace, checker.getTypeOfSymbol(ours), checker.getTypeOfSymbol(theirs), {
            holder,
            at,
          });
        }
      }
    }
  }
}

/** The calls of `Object.values` and `Object.entries`, each with the type of its argument. */
const listingsIn = (index: ProgramIndex): { call: ts.Node; type: ts.Type }[] =>
  index.memo('listings', undefined, () =>
    ['values', 'entries']
      .flatMap((name) => index.named(name))
      .map(({ parent }) => parent.parent)
      .filter(ts.isCallExpression)
      .filter(
        (call) =>
          call.arguments.length === 1 &&
          /^Object\.(values|entries)$/.test(call.expression.getText()),
      )
      .map((call) => ({
        call,
        type: index.checker.getApparentType(index.checker.getTypeAtLocation(call.arguments[0])),
      })),
  );

/** Follows a property's value into the lists of its owner's values. They may be typed, or `any`. */
export function followIntoListings(trace: Trace, property: ts.Node): void {
  const { checker, index } = trace.scope;
  for (const { call, type } of listingsIn(index)) {
    if (declares(type.getProperty(nameOf(property) ?? ''), property)) {
      trace.expressions.add(call);
      trace.widened.set(call, checker.getTypeAtLocation(property));
    }
  }
}
