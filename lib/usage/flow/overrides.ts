// What is passed to a method's parameter reaches every overload body, override and implementation
// of the method. The compiler does not check this, because method parameters are bivariant.
import { ts } from 'ts-morph';
import { writesTo } from '../references.ts';
import { expressionAt, hasModifier, heritageOf, nameOf, partsOf } from '../syntax.ts';
import { functionHolder, namesakesOf, parametersWithoutThis } from './functions.ts';
import { membersBehind } from './handovers.ts';
import { isGeneric } from './origin.ts';
import { feedOwnerOfMethod, takesAggregateAsT } from './receivers.ts';
import { feedParameter, relate } from './relate.ts';
import type { Trace } from './trace.ts';

/**
 * The types of the functions that may stand in for a member, each by the place that declares or
 * assigns the function.
 */
function implementationsOf(
  trace: Trace,
  member: ts.Declaration,
  name: string,
): Map<ts.Node, ts.Type> {
  const { checker, index } = trace.scope;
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
  const { inLiterals, inClasses, inInterfaces } = namesakesOf(index, name);
  const fitting = (namesakes: ts.Node[]): ts.Node[] =>
    namesakes.filter((node) => !found.has(node) && node !== member && fitsOwner(node.parent));
  // An interface is also implemented by any class that happens to fit it.
  const isOfClass = ts.isClassLike(member.parent);
  for (const other of fitting(isOfClass ? inLiterals : [...inLiterals, ...inClasses])) {
    found.set(other, checker.getTypeAtLocation(other));
  }
  // Unrelated interfaces often look alike, and a generic type could be made to fit almost any. So
  // these count only where an object of theirs is handed over.
  const isOfGeneric = (node: ts.Node): boolean =>
    ts.isFunctionLike(node) && node.parameters.some((one) => isGeneric(checker, one));
  if (
    !isOfClass &&
    (fitting(inInterfaces).length || [...inClasses, ...inInterfaces].some(isOfGeneric))
  ) {
    for (const { at, behind } of membersBehind(trace.scope, member)) {
      found.set(at, checker.getTypeOfSymbol(behind));
    }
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
 * Follows a parameter's value into the same parameter of each function that may run in its place.
 */
export function feedImplementations(trace: Trace, parameter: ts.ParameterDeclaration): void {
  const { checker } = trace.scope;
  const signature = parameter.parent;
  const position = parametersWithoutThis(signature).indexOf(parameter);
  const given = checker.getTypeAtLocation(parameter);
  const feed = (implementation: ts.Node | undefined): void => {
    if (!implementation || !ts.isFunctionLike(implementation) || implementation === signature) {
      return;
    }
    const parameters = parametersWithoutThis(implementation);
    const receiver = parameters[position] ?? parameters.find((one) => one.dotDotDotToken);
    if (receiver) {
      feedParameter(trace, given, receiver, receiver);
    }
  };
  feed(overloadBodyOf(signature));

  const member = functionHolder(signature);
  const name = member && nameOf(member);
  if (!member || !name) {
    return;
  }
  const canBeOverridden =
    (ts.isClassElement(member) || ts.isTypeElement(member)) &&
    !hasModifier(member, ts.ModifierFlags.Private | ts.ModifierFlags.Static);
  if (!canBeOverridden) {
    return;
  }
  // An override may ask for more than its base's parameter offers. That compiles only as long as
  // the override also asks for all that the base's parameter has.
  for (const base of heritageOf(member.parent)) {
    const offered = inheritedParameterType(checker, base, name, position);
    if (offered && !checker.isTypeAssignableTo(offered, given)) {
      relate(trace, given, offered, { holder: undefined, at: parameter });
    }
  }
  for (const [at, type] of implementationsOf(trace, member, name)) {
    if (takesAggregateAsT(trace, type)) {
      feedOwnerOfMethod(trace, ts.isExpression(at) ? at : undefined, at);
    }
    for (const { declaration } of checker.getNonNullableType(type).getCallSignatures()) {
      feed(declaration);
    }
  }
}
