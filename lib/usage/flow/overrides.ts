// What is passed to a method's parameter reaches every overload body, override and implementation
// of the method. The compiler does not check this, because method parameters are bivariant.
import { ts } from 'ts-morph';
import { isOwnFile } from '../../workspace/system.ts';
import type { ProgramIndex } from '../program-index.ts';
import { writesTo } from '../references.ts';
import { expressionAt, hasModifier, heritageOf, nameOf, partsOf } from '../syntax.ts';
import { functionHolder, namesakesOf, parametersWithoutThis } from './functions.ts';
import { membersBehind } from './handovers.ts';
import { isGeneric } from './origin.ts';
import { feedOwnerOfMethod, takesAggregateAsT } from './receivers.ts';
import { feedParameter, relate } from './relate.ts';
import { pin, type FlowScope, type Trace } from './trace.ts';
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

/** The type that a base's method of this name takes at this position. */
function inheritedParameterType(
  checker: ts.TypeChecker,
  base: ts.Node,
  name: string,
  position: number,
): ts.Type | undefined {
  const method = checker.getTypeAtLocation(base).getProperty(name);
  if (!method) {
    return undefined;
  }
  const signatures = checker
    .getNonNullableType(checker.getTypeOfSymbol(method))
    .getCallSignatures();
  const parameter = signatures[0]?.parameters[position];
  return parameter && checker.getNonNullableType(checker.getTypeOfSymbol(parameter));
}

/**
 * The methods of other interfaces and of generic types that stand in for an interface's method.
 * Unrelated interfaces often look alike, and a generic type could be made to fit almost any. So
 * these count only where an object of theirs is handed over.
 */
function handedOverImplementations(scope: FlowScope, member: ts.Declaration): [ts.Node, ts.Type][] {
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
function overridableMemberOf(parameter: ts.ParameterDeclaration): ts.Declaration | undefined {
  const member = functionHolder(parameter.parent);
  const isMember =
    member && nameOf(member) && (ts.isClassElement(member) || ts.isTypeElement(member));
  return isMember && !hasModifier(member, ts.ModifierFlags.Private | ts.ModifierFlags.Static)
    ? member
    : undefined;
}

const positionOf = (parameter: ts.ParameterDeclaration): number =>
  parametersWithoutThis(parameter.parent).indexOf(parameter);

/** The parameters that take this parameter's argument, in these other functions. */
function counterpartsIn(
  functions: (ts.Node | undefined)[],
  parameter: ts.ParameterDeclaration,
): ts.ParameterDeclaration[] {
  return functions
    .filter((node) => node !== undefined && node !== parameter.parent)
    .filter(ts.isFunctionLike)
    .map(parametersWithoutThis)
    .flatMap((all) => all[positionOf(parameter)] ?? all.find((one) => one.dotDotDotToken) ?? []);
}

const functionsOf = (
  checker: ts.TypeChecker,
  implementations: Iterable<[ts.Node, ts.Type]>,
): (ts.Node | undefined)[] =>
  [...implementations]
    .flatMap(([, type]) => checker.getNonNullableType(type).getCallSignatures())
    .map(({ declaration }) => declaration);

const knownImplementations = (index: ProgramIndex, member: ts.Declaration): Map<ts.Node, ts.Type> =>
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
 * An override may ask for more than its base's parameter offers. That compiles only as long as the
 * override also asks for all that the base's parameter has.
 */
function meetInheritedParameters(
  trace: Trace,
  member: ts.Declaration,
  parameter: ts.ParameterDeclaration,
): void {
  const { checker } = trace.scope;
  const given = checker.getTypeAtLocation(parameter);
  for (const base of heritageOf(member.parent)) {
    const offered = inheritedParameterType(
      checker,
      base,
      nameOf(member) ?? '',
      positionOf(parameter),
    );
    if (offered && !checker.isTypeAssignableTo(offered, given)) {
      relate(trace, given, offered, { holder: undefined, at: parameter });
    }
  }
}

/** Follows a parameter's value into each function that may run in the place of its own. */
export function feedImplementations(trace: Trace, parameter: ts.ParameterDeclaration): void {
  const { checker, index } = trace.scope;
  const member = overridableMemberOf(parameter);
  const handedOver = member ? handedOverImplementations(trace.scope, member) : [];
  const receivers = [
    ...parametersBehind(index, parameter),
    ...counterpartsIn(functionsOf(checker, handedOver), parameter),
  ];
  for (const receiver of receivers) {
    feedParameter(trace, checker.getTypeAtLocation(parameter), receiver, receiver);
  }
  if (!member) {
    return;
  }
  meetInheritedParameters(trace, member, parameter);
  const implementations = [...knownImplementations(index, member), ...handedOver];
  for (const [at] of implementations.filter(([, type]) => takesAggregateAsT(trace, type))) {
    feedOwnerOfMethod(trace, ts.isExpression(at) ? at : undefined, at);
  }
  // Interfaces that type a dependency's code, such as an emitter's overloads, have nothing to
  // follow.
  if (
    ts.isInterfaceDeclaration(member.parent) &&
    isImplementedUnseen(index, member, implementations)
  ) {
    pin(trace, 'fixed-signature', parameter, 'it is declared here and implemented elsewhere');
  }
}

/**
 * Whether an interface gets a method's code from a dependency, or from a class that it merges with.
 */
function isImplementedUnseen(
  { checker }: ProgramIndex,
  member: ts.Node,
  implementations: [ts.Node, ts.Type][],
): boolean {
  const isOfClass =
    checker.getTypeAtLocation(member.parent).symbol?.declarations?.some(ts.isClassLike) === true;
  const isInherited = ([at]: [ts.Node, ts.Type]): boolean =>
    !isOwnFile(at.getSourceFile().fileName);
  const hasCode = functionsOf(checker, implementations).some((node) => node && hasBody(node));
  return (isOfClass && !hasCode) || implementations.some(isInherited);
}
