// Finds the places where a whole object is handed over as another type. No code names the object's
// members there, so a search for their references would miss these places:
//
//   function show(view: { store: Store }) {}
//   show(new Report());   // `Report.store` is now also known as the `store` of `view`
import { ts } from 'ts-morph';
import { unique } from '../../util/collections.ts';
import { descendants } from '../../util/tree.ts';
import type { ProgramIndex } from '../program-index.ts';
import { isAssignment, isValueDeclaration, nameOf, ownerOf, partsOf } from '../syntax.ts';
import { typeArgumentsOf } from './carriers.ts';
import { copyTarget, slotOf } from './origin.ts';
import type { FlowScope } from './trace.ts';

export interface Handover {
  at: ts.Expression;
  type: ts.Type;
}

/** Whether the expression is passed, assigned or returned. */
function isHandedOver(node: ts.Node): boolean {
  const { parent } = node;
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

/** Whether the node may be an object whose type is quick to ask for. That of a call is not. */
const isPlainObject = (node: ts.Node): boolean =>
  ts.isIdentifier(node) ||
  node.kind === ts.SyntaxKind.ThisKeyword ||
  ts.isPropertyAccessExpression(node) ||
  ts.isNewExpression(node) ||
  (ts.isObjectLiteralExpression(node) && node.properties.some(ts.isSpreadAssignment));

const isComputedObject = (node: ts.Node): boolean =>
  ts.isCallExpression(node) || ts.isAwaitExpression(node) || ts.isElementAccessExpression(node);

function findHandovers(
  { checker }: ProgramIndex,
  file: ts.SourceFile,
  isObject: (node: ts.Node) => boolean,
): Handover[] {
  return descendants(file, (node): node is ts.Expression => isObject(node) && isHandedOver(node))
    .map((at) => ({ at, type: checker.getNonNullableType(checker.getTypeAtLocation(at)) }))
    .filter(({ type }) => type.flags & (ts.TypeFlags.StructuredType | ts.TypeFlags.TypeParameter));
}

/** The objects in a file that are passed, assigned or returned, apart from the results of calls. */
export const handedOverIn = (index: ProgramIndex, file: ts.SourceFile): Handover[] =>
  index.memo('handed over', file, () => findHandovers(index, file, isPlainObject));

const resultsHandedOverIn = (index: ProgramIndex, file: ts.SourceFile): Handover[] =>
  index.memo('results handed over', file, () => findHandovers(index, file, isComputedObject));

/**
 * The type that a value has to fit. If a type argument is inferred from the value, the value only
 * has to meet its constraint.
 */
export function expectedAt(
  { checker, sites }: FlowScope,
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

const filesNaming = (index: ProgramIndex, declarations: (ts.Node | undefined)[]): ts.SourceFile[] =>
  declarations
    .flatMap((node) => (node && nameOf(node)) ?? [])
    .flatMap((name) => index.named(name))
    .map((node) => node.getSourceFile());

/** The member's own file, and the files that name its owner or a subtype of its owner. */
export function filesThatKnowOwner(index: ProgramIndex, member: ts.Node): ts.SourceFile[] {
  const owner = ownerOf(member);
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
  return unique([member.getSourceFile(), ...filesNaming(index, [namedOwner, ...subtypes])]);
}

/** The files that name a function which takes the member's owner, and so may pass it one. */
function filesThatCallTakers(index: ProgramIndex, member: ts.Node): ts.SourceFile[] {
  const owner = ownerOf(member);
  const name = nameOf(ts.isTypeLiteralNode(owner) ? owner.parent : owner);
  const takers = [owner, ...(name ? index.named(name) : [])].flatMap(
    (node) => ts.findAncestor(node, ts.isParameter)?.parent ?? [],
  );
  return filesNaming(
    index,
    takers.map((taker) => (ts.isConstructorDeclaration(taker) ? taker.parent : taker)),
  );
}

/** Finds an object within a value, which may be the object itself, or an array or promise of it. */
export const objectFinders = (
  checker: ts.TypeChecker,
): ((type: ts.Type) => ts.Type | undefined)[] => [
  (whole) => whole,
  (wrapper) => typeArgumentsOf(checker, wrapper)[0],
];

export const declares = (symbol: ts.Symbol | undefined, declaration: ts.Node): boolean =>
  symbol?.declarations?.some((node) => node === declaration) === true;

/**
 * The members of other types that `member` stands for, each with the place where an object of that
 * type is handed over as the member's owner. This search is slow, so it is for rare cases.
 */
export function membersBehind(
  scope: FlowScope,
  member: ts.Node,
): { at: ts.Expression; behind: ts.Symbol }[] {
  const { index, checker } = scope;
  const name = nameOf(member) ?? '';
  const files = unique([
    ...filesThatKnowOwner(index, member),
    ...filesThatCallTakers(index, member),
  ]);
  const handovers = files.flatMap((file) => [
    ...handedOverIn(index, file),
    ...resultsHandedOverIn(index, file),
  ]);
  return handovers.flatMap(({ at, type }) =>
    objectFinders(checker).flatMap((objectIn) => {
      const behind = objectIn(type)?.getProperty(name);
      const expected = behind && !declares(behind, member) ? expectedAt(scope, at) : undefined;
      const isTakenForOwner =
        expected &&
        partsOf(expected).some((part) => declares(objectIn(part)?.getProperty(name), member));
      return behind && isTakenForOwner ? [{ at, behind }] : [];
    }),
  );
}
