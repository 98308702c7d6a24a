// Vue's typed code declares a prop for each `defineModel`, with a copy of its type argument:
//
//   const picked = defineModel<Store>('my-pick');    type __VLS_ModelProps = { myPick?: Store };
//
// That prop takes its type from the call, so what is bound to the one reaches the other.
import { ts } from 'ts-morph';
import { isCallOf, type Call } from '../flow/origin.ts';
import { nameOf } from '../syntax.ts';
import type { ProgramIndex } from '../program-index.ts';

const camelized = (name: string): string =>
  name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

/** The generated props that a call declares. Only a `defineModel` has any. */
export function modelPropsOf(index: ProgramIndex, call: Call): ts.Node[] {
  if (!isCallOf(call, 'defineModel')) {
    return [];
  }
  const first = call.arguments?.at(0);
  const name = first && ts.isStringLiteralLike(first) ? camelized(first.text) : 'modelValue';
  return index
    .named(name)
    .map(({ parent }) => parent)
    .filter(ts.isPropertySignature)
    .filter((prop) => prop.getSourceFile() === call.getSourceFile())
    .filter((prop) => nameOf(prop.parent.parent) === '__VLS_ModelProps');
}
