// Finds the functions that may run in the place of another: its overload body, its overrides, and
// whatever implements it, by name or only by shape.
import { ts } from 'ts-morph';
import { hasModifier } from '../../util/tree.ts';
import type { ProgramIndex } from '../program-index.ts';
import { writesTo } from '../references.ts';
import { expressionAt, isOwn, nameOf, partsOf } from '../syntax.ts';
import { functionHolder, namesakesOf, parametersWithoutThis } from './functions.ts';
import { membersBehind } from './handovers.ts';
import { isGeneric } from './origin.ts';
import type { FlowScope } from './trace.ts';
import { twinsOf } from './twins.ts';

/**
 * The types of the functions that may stand in for a member, each by the place that declares or
 * assigns the function.
 */
function implementationsOf(
  index: ProgramIndex,
  member: ts.Declaration,
  name: string,
): Map<ts.Node, ts.Type> {
  const { checker } = index;
  const ownerType = checker.getTypeAtLocation(member.parent);
  const found = new Map<ts.Node, ts.Type>();
  for (const subtype of index.subtypesOf(ownerType.aliasSymbol ?? ownerType.symbol)) {
    const override = checker.getTypeAtLocation(subtype).getProperty(name);
    const declaration = override?.declarations?.[0];
    if (override && declaration && !override.declarations?.includes(member)) {
      found.set(declaration, checker.getTypeOfSymbol(override));
    }
  }

  const declaresMember = (type: ts.Type): boolean =>
    partsOf(type).some((part) => part.getProperty(name)?.declarations?.includes(member));
  const fitsOwner = (object: ts.Node): boolean => {
    const expected =
      ts.isObjectLiteralExpression(object) || ts.isJsxAttributes(object)
        ? checker.getContextualType(object)
        : undefined;
    return expected
      ? declaresMember(expected)
      : checker.isTypeAssignableTo(checker.getTypeAtLocation(object), ownerType);
  };
  const { inLiterals, inClasses } = namesakesOf(index, name);
  const fitting = (namesakes: ts.Node[]): ts.Node[] =>
    namesakes.filter((node) => !found.has(node) && node !== member && fitsOwner(node.parent));
  // An interface is also implemented by any class that happens to fit it.
  const isOfClass = ts.isClassLike(member.parent);
  for (const other of fitting(isOfClass ? inLiterals : [...inLiterals, ...inClasses])) {
    found.set(other, checker.getTypeAtLocation(other));
  }
  for (const node of writesTo(index, member, name)) {
    const assignment = expressionAt(node).parent as ts.BinaryExpression;
    found.set(node, checker.getTypeAtLocation(assignment.right));
  }
  return found;
}

const hasBody = (node: ts.Node): boolean => (node as ts.FunctionLikeDeclaration).body !== undefined;

/** For an overload signature, the declaration that has the body. */
function overloadBodyOf(signature: ts.Node): ts.Node | undefined {
  if (hasBody(signature)) {
    return undefined;
  }
  const isItsBody = (other: ts.Node): boolean =>
    other.kind === signature.kind &&
    other.pos > signature.pos &&
    nameOf(other) === nameOf(signature) &&
    hasBody(other);
  return signature.parent.forEachChild((other) => (isItsBody(other) ? other : undefined));
}

/**
 * The methods of other interfaces and of generic types that stand in for an interface's method.
 * Unrelated interfaces often look alike, and a generic type could be made to fit almost any. So
 * these count only where an object of theirs is handed over.
 */
export function handedOverImplementations(
  scope: FlowScope,
  member: ts.Declaration,
): [ts.Node, ts.Type][] {
  const { checker, index } = scope;
  const { inClasses, inInterfaces } = namesakesOf(index, nameOf(member) ?? '');
  const isOfGeneric = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) && node.parameters.some((one) => isGeneric(checker, one));
  const isOfFittingInterface = (node: ts.Node): boolean =>
    node !== member &&
    checker.isTypeAssignableTo(
      checker.getTypeAtLocation(node.parent),
      checker.getTypeAtLocation(member.parent),
    );
  const mayExist =
    [...inClasses, ...inInterfaces].some(isOfGeneric) || inInterfaces.some(isOfFittingInterface);
  if (ts.isClassLike(member.parent) || !mayExist) {
    return [];
  }
  return membersBehind(scope, member).map(({ at, behind }) => [
    at,
    checker.getTypeOfSymbol(behind),
  ]);
}

/** The method or property that a parameter's function is, if other code can override it. */
export function overridableMemberOf(
  parameter: ts.ParameterDeclaration,
): ts.Declaration | undefined {
  const member = functionHolder(parameter.parent);
  const isMember =
    member && nameOf(member) && (ts.isClassElement(member) || ts.isTypeElement(member));
  return isMember && !hasModifier(member, ts.ModifierFlags.Private | ts.ModifierFlags.Static)
    ? member
    : undefined;
}

export const positionOf = (parameter: ts.ParameterDeclaration): number =>
  parametersWithoutThis(parameter.parent).indexOf(parameter);

/** The parameters that take this parameter's argument, in these other functions. */
export function counterpartsIn(
  functions: (ts.Node | undefined)[],
  parameter: ts.ParameterDeclaration,
): ts.ParameterDeclaration[] {
  return functions
    .filter((node) => node !== undefined && node !== parameter.parent)
    .filter(ts.isFunctionLike)
    .map(parametersWithoutThis)
    .flatMap((all) => all[positionOf(parameter)] ?? all.find((one) => one.dotDotDotToken) ?? []);
}

export const functionsOf = (
  checker: ts.TypeChecker,
  implementations: Iterable<[ts.Node, ts.Type]>,
): (ts.Node | undefined)[] =>
  [...implementations]
    .flatMap(([, type]) => checker.getNonNullableType(type).getCallSignatures())
    .map(({ declaration }) => declaration);

export const knownImplementations = (
  index: ProgramIndex,
  member: ts.Declaration,
): Map<ts.Node, ts.Type> =>
  index.memo('implementations', member, () =>
    implementationsOf(index, member, nameOf(member) ?? ''),
  );

/** The same parameter of each function that may run in the place of this parameter's function. */
export function parametersBehind(
  index: ProgramIndex,
  parameter: ts.ParameterDeclaration,
): ts.ParameterDeclaration[] {
  const member = overridableMemberOf(parameter);
  const implementations = member
    ? functionsOf(index.checker, knownImplementations(index, member))
    : [];
  return [
    ...counterpartsIn([overloadBodyOf(parameter.parent), ...implementations], parameter),
    ...twinsOf(index, parameter),
  ];
}

/**
 * Whether an interface gets a method's code from a dependency, or from a class that it merges with.
 */
export function isImplementedUnseen(
  { checker }: ProgramIndex,
  member: ts.Node,
  implementations: [ts.Node, ts.Type][],
): boolean {
  const isOfClass =
    checker.getTypeAtLocation(member.parent).symbol?.declarations?.some(ts.isClassLike) === true;
  const isInherited = ([at]: [ts.Node, ts.Type]): boolean => !isOwn(at);
  const hasCode = functionsOf(checker, implementations).some((node) => node && hasBody(node));
  return (isOfClass && !hasCode) || implementations.some(isInherited);
}
