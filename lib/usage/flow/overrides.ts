// What is passed to a method's parameter reaches every overload body, override and implementation
// of the method. The compiler does not check this, because method parameters are bivariant.
import { ts } from 'ts-morph';
import { heritageOf, nameOf } from '../syntax.ts';
import {
  counterpartsIn,
  functionsOf,
  handedOverImplementations,
  isImplementedUnseen,
  knownImplementations,
  overridableMemberOf,
  parametersBehind,
  positionOf,
} from './implementations.ts';
import { feedOwnerOfMethod, takesAggregateAsT } from './receivers.ts';
import { feedParameter, relate } from './relate.ts';
import { pin, type Trace } from './trace.ts';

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
