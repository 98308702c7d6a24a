// Vue hands an attribute that a component does not declare as a prop on to that component's root,
// or to whoever reads `$attrs`:
//
//   <Wrapper :store="store" />      Wrapper.vue has no props, and its template is <Inner />
//
// No type says what is needed of the value there, unless `fallthroughAttributes` has added the
// root's props to the wrapper's. Neither does one for a component that is registered at run time.
import { ts } from 'ts-morph';
import { VUE_COMPONENT } from '../../components/format.ts';
import { isSingleFileComponent } from '../../model/scripts.ts';
import { nameOf, partsOf } from '../syntax.ts';
import { declares, filesThatKnowOwner, handedOverIn } from './handovers.ts';
import { isCallOf, type Call } from './origin.ts';
import { instancePropsOf } from './props.ts';
import { holdsOurs } from './relate.ts';
import { tagOf, useAsAttribute } from './tags.ts';
import { pin, type Trace } from './trace.ts';

/** The types that declare the props, if the call renders a Vue component with this argument. */
function declaredProps(checker: ts.TypeChecker, call: Call, argument: ts.Expression): ts.Type[] {
  const [first, second] = call.arguments ?? [];
  if (isCallOf(call, 'h') && argument === second) {
    return instancePropsOf(checker, checker.getTypeAtLocation(first));
  }
  const isTag = ts.isIdentifier(call.expression) && VUE_COMPONENT.test(call.expression.text);
  const expected = isTag && checker.getContextualType(argument);
  return expected ? [expected] : [];
}

export function pinIfFallsThrough(
  trace: Trace,
  type: ts.Type,
  call: Call,
  argument: ts.Expression,
): void {
  const { checker, carries } = trace.scope;
  const declared = declaredProps(checker, call, argument).flatMap(partsOf);
  const fallsThrough = (attribute: ts.Symbol): boolean =>
    !declared.some((props) => props.getProperty(attribute.name)) &&
    holdsOurs(trace, attribute) &&
    carries(checker.getTypeOfSymbol(attribute));
  if (declared.length && type.getProperties().some(fallsThrough)) {
    pin(trace, 'template', argument);
  }
}

/** In `<Wrapper v-bind="props" />`, a property becomes an attribute although no code names it. */
export function pinIfSpreadFallsThrough(trace: Trace, property: ts.Node): void {
  const { index, checker } = trace.scope;
  const { byCodeFile } = index.workspace.components;
  if (!byCodeFile.size) {
    return;
  }
  const handovers = filesThatKnowOwner(index, property)
    .filter(({ fileName }) => isSingleFileComponent(byCodeFile.get(fileName)?.file ?? ''))
    .flatMap((file) => handedOverIn(index, file));
  const name = nameOf(property) ?? '';
  for (const { at, type } of handovers.filter((one) =>
    declares(one.type.getProperty(name), property),
  )) {
    const tag = tagOf(trace, at);
    if (tag) {
      useAsAttribute(trace, tag, { name, type: checker.getTypeAtLocation(property), at });
    }
    if (ts.isCallExpression(at.parent)) {
      pinIfFallsThrough(trace, type, at.parent, at);
    }
  }
}
