// An object with a site among its properties can be assigned, whole, to another type with a
// property of that name. The site's value then flows, although no code names the property:
//
//   class Report { store: Store }
//   function show(view: { store: Store }) {}
//   show(new Report());   // `Report.store` flows into the `store` of `view`
import { ts } from 'ts-morph';
import { unique } from '../../util/collections.ts';
import { descendants } from '../../util/tree.ts';
import type { ProgramIndex } from '../program-index.ts';
import {
  hasModifier,
  isAssignment,
  isValueDeclaration,
  nameOf,
  ownerOf,
  partsOf,
} from '../syntax.ts';
import { typeArgumentsOf } from './carriers.ts';
import { copyTarget, slotOf } from './origin.ts';
import { relate } from './relate.ts';
import type { Trace } from './trace.ts';

/** Whether the node may be an object, and is passed, assigned or returned. */
function isHandedOver(node: ts.Node): node is ts.Expression {
  const { parent } = node;
  const isObject =
    ts.isIdentifier(node) ||
    node.kind === ts.SyntaxKind.ThisKeyword ||
    ts.isPropertyAccessExpression(node) ||
    ts.isNewExpression(node) ||
    (ts.isObjectLiteralExpression(node) && node.properties.some(ts.isSpreadAssignment));
  if (!isObject) {
    return false;
  }
  if (ts.isCallOrNewExpression(parent)) {
    return parent.expression !== node;
  }
  if (isAssignment(parent)) {
    return parent.right === node;
  }
  if (isValueDeclaration(parent)) {
    return parent.type !== undefined && parent.name !== node;
  }
  if (ts.isPropertyAssignment(parent)) {
    return parent.initializer === node;
  }
  return (
    ts.isJsxSpreadAttribute(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isReturnStatement(parent) ||
    ts.isArrowFunction(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isJsxExpression(parent)
  );
}

/**
 * The values in a file that are passed, assigned or returned, with their types. The results of
 * calls are left out, because asking for their types is too slow.
 */
function handedOverIn(
  index: ProgramIndex,
  file: ts.SourceFile,
): { at: ts.Expression; type: ts.Type }[] {
  const { checker } = index;
  return index.memo('handed over', file, () =>
    descendants(file, isHandedOver)
      .map((at) => ({ at, type: checker.getNonNullableType(checker.getTypeAtLocation(at)) }))
      .filter(
        ({ type }) => type.flags & (ts.TypeFlags.StructuredType | ts.TypeFlags.TypeParameter),
      ),
  );
}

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

/**
 * The type that a value has to fit. If a type argument is inferred from the value, the value only
 * has to meet its constraint.
 */
function expectedAt(
  { scope: { checker, sites } }: Trace,
  value: ts.Expression,
): ts.Type | undefined {
  const call = value.parent;
  if (!ts.isCallOrNewExpression(call)) {
    return checker.getContextualType(value);
  }
  const { parameter, inferred } = slotOf(checker, call, call.arguments?.indexOf(value) ?? 0, sites);
  return (
    copyTarget(checker, call, value) ??
    (parameter && inferred
      ? checker.getApparentType(checker.getTypeAtLocation(parameter))
      : checker.getContextualType(value))
  );
}

/** The property's own file, and the files that name its owner or a subtype of its owner. */
function filesThatKnowOwner(index: ProgramIndex, property: ts.Node): ts.SourceFile[] {
  const owner = ownerOf(property);
  const ownerType = index.checker.getTypeAtLocation(owner);
  const namedOwner = ts.findAncestor(
    owner,
    (node) =>
      ts.isClassLike(node) ||
      ts.isInterfaceDeclaration(node) ||
      ts.isTypeAliasDeclaration(node) ||
      (ts.isFunctionLike(node) && 'quit'),
  );
  const subtypes = index.subtypesOf(ownerType.aliasSymbol ?? ownerType.symbol);
  const typeNames = [namedOwner, ...subtypes].flatMap((node) => (node && nameOf(node)) ?? []);
  const mentions = typeNames.flatMap((text) => index.named(text));
  return unique([property, ...mentions].map((node) => node.getSourceFile()));
}

/** Finds the type of the object within the type of a value. */
type ObjectIn = (type: ts.Type) => ts.Type | undefined;

/** Follows a property's value to wherever its owner is handed over as another type. */
export function relateStructurally(trace: Trace, property: ts.Node): void {
  const { checker, index } = trace.scope;
  const name = nameOf(property);
  if (!name) {
    return;
  }
  const isPublic =
    !name.startsWith('#') &&
    !hasModifier(property, ts.ModifierFlags.NonPublicAccessibilityModifier);
  if (!isPublic || !hasCounterpart(trace, property, name)) {
    return;
  }

  const relateAt = (at: ts.Expression, type: ts.Type, objectIn: ObjectIn): void => {
    const ours = objectIn(type)?.getProperty(name);
    if (!ours?.declarations?.some((node) => node === property)) {
      return;
    }
    const expected = expectedAt(trace, at);
    if (!expected) {
      return;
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
  };
  const values = filesThatKnowOwner(index, property).flatMap((file) => handedOverIn(index, file));
  for (const { at, type } of values) {
    // The value may be the object itself, or an array or promise of it.
    relateAt(at, type, (whole) => whole);
    relateAt(at, type, (wrapper) => typeArgumentsOf(checker, wrapper)[0]);
  }
}
