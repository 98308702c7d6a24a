// Keeps a value that a Vue or Svelte tag hands to where no type follows it. It may come back from
// there, as an option's value does through the `v-model` of its `<select>`:
//
//   <option :value="store" />        a property of an element
//   <Wrapper :[name]="store" />      an attribute whose name is computed
//   <LibSelect :items="stores" />    a prop of the type `any[]`, or a library's `T[]`
import { ts } from 'ts-morph';
import { SVELTE_COMPONENT, VUE_COMPONENT } from '../../components/format.ts';
import { nameOf, partsOf } from '../syntax.ts';
import { followIntoModelsOf } from './models.ts';
import { isGeneric, type Call } from './origin.ts';
import { holdsOurs } from './relate.ts';
import { pin, type Trace } from './trace.ts';
import { isVague } from './vague.ts';

/** How the typed code of Vue and of Svelte starts the call that makes an element. */
const ELEMENT = /^(__VLS_asFunctionalElement|svelteHTML\.createElement$)/;

/** The frameworks use these attributes themselves, and give nothing of them back. */
const RESERVED = new Set(['key', 'class', 'style']);

interface Tag {
  kind: 'element' | 'component';
  call: Call;
  attributes: ts.ObjectLiteralExpression;
}

/** The tag that has this node as its attributes. */
export function tagOf({ scope: { index } }: Trace, attributes: ts.Node): Tag | undefined {
  const { byCodeFile } = index.workspace.components;
  if (
    !ts.isObjectLiteralExpression(attributes) ||
    !byCodeFile.has(attributes.getSourceFile().fileName)
  ) {
    return undefined;
  }
  const { parent } = attributes;
  const call = nameOf(parent) === 'props' ? parent.parent.parent : parent;
  if (!ts.isCallOrNewExpression(call)) {
    return undefined;
  }
  const callee = call.expression.getText();
  if (VUE_COMPONENT.test(callee) || (SVELTE_COMPONENT.test(callee) && call !== parent)) {
    return { kind: 'component', call, attributes };
  }
  return ELEMENT.test(callee) ? { kind: 'element', call, attributes } : undefined;
}

function useAsProp(trace: Trace, { call, attributes }: Tag, name: string, at: ts.Node): void {
  const { checker } = trace.scope;
  const props = checker.getContextualType(attributes);
  for (const prop of props ? partsOf(props).flatMap((part) => part.getProperty(name) ?? []) : []) {
    const generic = prop.declarations?.find((declaration) => isGeneric(checker, declaration));
    const isGenericInLibrary = generic?.getSourceFile().isDeclarationFile;
    if (isGenericInLibrary || isVague(checker, checker.getTypeOfSymbol(prop))) {
      pin(trace, 'template', at);
    } else if (generic) {
      followIntoModelsOf(trace, call);
    }
  }
}

/** Looks at an attribute of the tag whose value carries the aggregate. */
export function useAsAttribute(
  trace: Trace,
  tag: Tag,
  { name, type, at }: { name: string; type: ts.Type; at: ts.Node },
): void {
  const { checker, isAggregate } = trace.scope;
  const isFunction = checker.getNonNullableType(type).getCallSignatures().length > 0;
  const isListener = name.startsWith('on') && isFunction && !isAggregate(type);
  if (isListener || RESERVED.has(name)) {
    return;
  }
  if (tag.kind === 'element') {
    pin(trace, 'template', at);
  } else {
    useAsProp(trace, tag, name, at);
  }
}

/** Looks at a member of an object literal, whose value has this type, if the literal is a tag's. */
export function useInTag(trace: Trace, type: ts.Type, at: ts.ObjectLiteralElement): void {
  const { checker, carries } = trace.scope;
  const tag = tagOf(trace, at.parent);
  if (!tag) {
    return;
  }
  const name = nameOf(at);
  if (name !== undefined) {
    return useAsAttribute(trace, tag, { name, type, at });
  }
  const spread = checker.getNonNullableType(type);
  const hasComputedNames =
    !ts.isSpreadAssignment(at) ||
    checker.getIndexInfosOfType(spread).some((info) => carries(info.type));
  if (hasComputedNames) {
    return pin(trace, 'template', at);
  }
  for (const property of spread.getProperties().filter((one) => holdsOurs(trace, one))) {
    const value = checker.getTypeOfSymbol(property);
    if (carries(value)) {
      useAsAttribute(trace, tag, { name: property.name, type: value, at });
    }
  }
}
