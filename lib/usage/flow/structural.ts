// An object with a site among its properties can be assigned, whole, to another type with a property of that name.
import { ts } from 'ts-morph';
import { unique } from '../../model/collections.ts';
import type { ProgramIndex } from '../program-index.ts';
import { descendants, hasModifier, isAssignment, isValueDeclaration, nameOf, ownerOf, partsOf } from '../syntax.ts';
import { typeArgumentsOf } from './carriers.ts';
import { relate } from './relate.ts';
import type { Trace } from './trace.ts';

interface Conversion {
  at: ts.Node;
  from: ts.Type;
  to: ts.Type;
}

function isHandedOver(node: ts.Node): node is ts.Expression {
  const { parent } = node;
  const isObject = ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword || ts.isPropertyAccessExpression(node) || ts.isCallOrNewExpression(node) ||
    ts.isAwaitExpression(node) || ts.isJsxAttributes(node) || (ts.isObjectLiteralExpression(node) && node.properties.some(ts.isSpreadAssignment));
  if (!isObject) return false;
  if (ts.isCallOrNewExpression(parent)) return parent.expression !== node;
  if (isAssignment(parent)) return parent.right === node;
  if (isValueDeclaration(parent) || ts.isPropertyAssignment(parent)) return ts.hasOnlyExpressionInitializer(parent) && parent.initializer === node;
  return ts.isJsxAttributes(node) || ts.isShorthandPropertyAssignment(parent) || ts.isReturnStatement(parent) || ts.isArrowFunction(parent) || ts.isArrayLiteralExpression(parent) || ts.isJsxExpression(parent);
}

/** The places in a file where an object becomes one of another type. */
function conversionsIn(index: ProgramIndex, file: ts.SourceFile): Conversion[] {
  const { checker } = index;
  return index.memo('conversions', file, () =>
    descendants(file, isHandedOver).flatMap((at) => {
      const to = checker.getContextualType(at);
      if (!to || !partsOf(to).some((part) => part.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return [];
      const from = checker.getNonNullableType(checker.getTypeAtLocation(at));
      const [ours, theirs] = [typeArgumentsOf(checker, from)[0], typeArgumentsOf(checker, checker.getNonNullableType(to))[0]];
      return [{ at, from, to }, ...(ours && theirs ? [{ at, from: ours, to: theirs }] : [])].filter((one) => one.from !== one.to);
    }),
  );
}

/** Whether any other type could receive the property. Checking files is costly, and this is rarely so. */
function hasCounterpart(trace: Trace, property: ts.Node, name: string): boolean {
  const { checker, index, aggregate, carries } = trace.scope;
  const owner = ownerOf(property);
  const ownerType = checker.getTypeAtLocation(owner);
  const signatures = index.memo('signatures', name, () => index.named(name).map(({ parent }) => parent).filter(ts.isPropertySignature));
  return signatures.some((other) => {
    if (other === property) return false;
    const type = checker.getNonNullableType(checker.getTypeAtLocation(other));
    if (!carries(type) && !type.getProperties().some((member) => aggregate.getProperty(member.name))) return false;
    return !ts.isClassLike(owner) || checker.isTypeAssignableTo(ownerType, checker.getTypeAtLocation(ownerOf(other)));
  });
}

export function relateStructurally(trace: Trace, property: ts.Node): void {
  const { checker, index } = trace.scope;
  const name = nameOf(property);
  if (!name || name.startsWith('#') || hasModifier(property, ts.ModifierFlags.NonPublicAccessibilityModifier) || !hasCounterpart(trace, property, name)) return;
  const owner = ownerOf(property);
  const ownerType = checker.getTypeAtLocation(owner);
  const named = ts.findAncestor(owner, (node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || (ts.isFunctionLike(node) && 'quit'));
  const typeNames = [named, ...index.heirsOf(ownerType.aliasSymbol ?? ownerType.symbol)].flatMap((node) => (node && nameOf(node)) ?? []);
  const files = unique([property, ...typeNames.flatMap((text) => index.named(text))].map((node) => node.getSourceFile()));

  for (const { at, from, to } of files.flatMap((file) => conversionsIn(index, file))) {
    const ours = from.getProperty(name);
    if (!ours?.declarations?.some((node) => node === property)) continue;
    for (const theirs of partsOf(to).flatMap((part) => part.getProperty(name) ?? [])) {
      const holder = theirs.declarations?.[0];
      if (holder !== property) relate(trace, checker.getTypeOfSymbol(ours), checker.getTypeOfSymbol(theirs), { holder, at });
    }
  }
}
