// In `createElement(View, { store })` and `mount(View, { props: { store } })`, the component says
// what its props need. The call's own types do not, because they are inferred from the props too.
import { ts } from 'ts-morph';
import { isFunctionValue, partsOf } from '../syntax.ts';
import type { Call } from './origin.ts';
import { relate } from './relate.ts';
import type { Trace } from './trace.ts';

const propertyTypes = (checker: ts.TypeChecker, type: ts.Type, name: string): ts.Type[] =>
  partsOf(type)
    .flatMap((part) => part.getProperty(name) ?? [])
    .map((one) => checker.getTypeOfSymbol(one));

/** The `$props` of a Vue component's instance. */
export const instancePropsOf = (checker: ts.TypeChecker, component: ts.Type): ts.Type[] =>
  component
    .getConstructSignatures()
    .flatMap((one) => propertyTypes(checker, one.getReturnType(), '$props'));

/**
 * The types that may describe a component's props: a parameter, the `props` of a parameter, or the
 * `$props` of its instance.
 */
function propsTypesOf(checker: ts.TypeChecker, component: ts.Type): ts.Type[] {
  const constructors = component.getConstructSignatures();
  const parameterTypes = [...component.getCallSignatures(), ...constructors].flatMap(
    ({ parameters }) => parameters.map((one) => checker.getTypeOfSymbol(one)),
  );
  return [
    ...parameterTypes,
    ...parameterTypes.flatMap((type) => propertyTypes(checker, type, 'props')),
    ...instancePropsOf(checker, component),
  ].flatMap(partsOf);
}

export function relateToProps(trace: Trace, type: ts.Type, call: Call, argument: ts.Node): void {
  const { checker } = trace.scope;
  const [component] = call.arguments ?? [];
  if (component === argument || isFunctionValue(component)) {
    return;
  }
  const nested = type.getProperty('props');
  const given = nested ? checker.getTypeOfSymbol(nested) : type;
  if (!(given.symbol?.flags & ts.SymbolFlags.ObjectLiteral)) {
    return;
  }
  for (const wanted of propsTypesOf(checker, checker.getTypeAtLocation(component))) {
    if (given.getProperties().some(({ name }) => wanted.getProperty(name))) {
      relate(trace, given, wanted, { holder: undefined, at: argument });
    }
  }
}
