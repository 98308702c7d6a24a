// Follows a prop of a Vue or Svelte component back to the parents that bind it both ways:
//
//   <Picker v-model="current" />    Picker's `modelValue` needs all that `current` needs
//
// `lib/components/write-backs.ts` has added an assignment for each such binding. If the tag's type
// does not declare the prop, the binding may fall through to any component, so the name decides.
import { ts } from 'ts-morph';
import { BOUND_PROPS, MODEL_LISTENER } from '../../components/format.ts';
import { isGeneratedNode } from '../../workspace/places.ts';
import type { ProgramIndex } from '../program-index.ts';
import { nameOf, partsOf } from '../syntax.ts';
import type { Call } from './origin.ts';
import { pin, type Trace } from './trace.ts';
import { isVague } from './vague.ts';

/** Vue itself, and the helpers of its typed code. */
const DECLARES_EMIT = /\/@vue\/runtime-core\/|\/\.rolesplit\/template-helpers/;

const MODEL_MACROS = ['defineModel', '$bindable'];

/** Each `BOUND_PROPS(…)[name]` in the program. */
const readsOfBoundProps = (index: ProgramIndex): ts.ElementAccessExpression[] =>
  index.memo('bound props', undefined, () =>
    index
      .named(BOUND_PROPS)
      .map(({ parent }) => parent.parent)
      .filter(ts.isElementAccessExpression),
  );

function mayRead(index: ProgramIndex, read: ts.ElementAccessExpression, prop: ts.Node): boolean {
  const name = nameOf(prop) ?? '';
  const key = read.argumentExpression;
  if (ts.isStringLiteral(key) && key.text !== name) {
    return false;
  }
  const declarations = partsOf(index.checker.getTypeAtLocation(read.expression)).flatMap(
    (props) => props.getProperty(name)?.declarations ?? [],
  );
  return declarations.length
    ? declarations.some((declaration) => declaration === prop)
    : ts.isStringLiteral(key);
}

/** The expressions that give the prop's value to a parent. Their own type may be unknown. */
export const writeBacksOf = (index: ProgramIndex, prop: ts.Node): ts.Expression[] =>
  readsOfBoundProps(index).filter((read) => mayRead(index, read, prop));

/** A render function spells a `v-model` out, as in `h(Picker, { 'onUpdate:modelValue': keep })`. */
export function pinIfListenedTo(trace: Trace, prop: ts.Node): void {
  const { index } = trace.scope;
  for (const { parent: listener } of index.named(`${MODEL_LISTENER}${nameOf(prop)}`)) {
    if (
      ts.isObjectLiteralExpression(listener.parent) &&
      !isGeneratedNode(index.workspace, listener)
    ) {
      pin(trace, 'template', listener);
    }
  }
}

/** A generic component infers its model's type from its other props, and may hand them back. */
export function followIntoModelsOf(trace: Trace, tag: ts.Node): void {
  const instance = nameOf(tag.parent);
  const block = ts.findAncestor(tag, ts.isStatement)?.parent;
  for (const read of readsOfBoundProps(trace.scope.index)) {
    const isBeside = ts.findAncestor(read, ts.isIfStatement)?.parent === block;
    if (isBeside && (read.expression as ts.CallExpression).arguments[1].getText() === instance) {
      trace.expressions.add(read);
    }
  }
}

/** A model whose type is `unknown` hands its parent whatever is stored in it. */
export function pinIfStoredInVagueModel(trace: Trace, assignment: ts.BinaryExpression): void {
  const { index, checker } = trace.scope;
  const file = assignment.getSourceFile();
  const hasModel = MODEL_MACROS.flatMap((macro) => index.named(macro)).some(
    (name) => name.getSourceFile() === file,
  );
  if (hasModel && isVague(checker, checker.getTypeAtLocation(assignment.left))) {
    pin(trace, 'template', assignment);
  }
}

/** Whether the call is of Vue's `emit`, whose types do not lead to the parent's listener. */
export function isEmit(checker: ts.TypeChecker, call: Call): boolean {
  const signature = checker.getResolvedSignature(call)?.declaration;
  return (
    signature !== undefined &&
    DECLARES_EMIT.test(signature.getSourceFile().fileName) &&
    signature.parameters.at(0)?.name?.getText() === 'event'
  );
}
