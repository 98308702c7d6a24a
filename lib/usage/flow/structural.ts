// An object with a site among its properties can be assigned, whole, to another type with a property of that name.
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

/** The values in a file that are passed, assigned or returned, with their types. The results of calls are too dear to ask about. */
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

/** Whether any other type could receive the property. Checking files is costly, and this is rarely so. */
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
    if (
      !carries(type) &&
      !type.getProperties().some((member) => aggregate.getProperty(member.name))
    ) {
      return false;
    }
    return (
      !ts.isClassLike(owner) ||
      checker.isTypeAssignableTo(ownerType, checker.getTypeAtLocation(ownerOf(other)))
    );
  });
}

/** The type that a value has to fit. A type argument that is inferred from it only has to meet its constraint. */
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

export function relateStructurally(trace: Trace, property: ts.Node): void {
  const { checker, index } = trace.scope;
  const name = nameOf(property);
  if (
    !name ||
    name.startsWith('#') ||
    hasModifier(property, ts.ModifierFlags.NonPublicAccessibilityModifier) ||
    !hasCounterpart(trace, property, name)
  ) {
    return;
  }
  const owner = ownerOf(property);
  const ownerType = checker.getTypeAtLocation(owner);
  const named = ts.findAncestor(
    owner,
    (node) =>
      ts.isClassLike(node) ||
      ts.isInterfaceDeclaration(node) ||
      ts.isTypeAliasDeclaration(node) ||
      (ts.isFunctionLike(node) && 'quit'),
  );
  const typeNames = [named, ...index.subtypesOf(ownerType.aliasSymbol ?? ownerType.symbol)].flatMap(
    (node) => (node && nameOf(node)) ?? [],
  );
  const files = unique(
    [property, ...typeNames.flatMap((text) => index.named(text))].map((node) =>
      node.getSourceFile(),
    ),
  );

  // The object itself, or an array or promise of it.
  const views = [
    (type: ts.Type): ts.Type | undefined => type,
    (type: ts.Type): ts.Type | undefined => typeArgumentsOf(checker, type)[0],
  ];
  for (const { at, type } of files.flatMap((file) => handedOverIn(index, file))) {
    for (const view of views) {
      const ours = view(type)?.getProperty(name);
      const expected = ours?.declarations?.some((node) => node === property)
        ? expectedAt(trace, at)
        : undefined;
      for (const theirs of (expected ? partsOf(expected) : []).flatMap(
        (part) => view(part)?.getProperty(name) ?? [],
      )) {
        const holder = theirs.declarations?.[0];
        if (ours && holder !== property) {
          relate(trace, checker.getTypeOfSymbol(ours), checker.getTypeOfSymbol(theirs), {
            holder,
            at,
          });
        }
      }
    }
  }
}
