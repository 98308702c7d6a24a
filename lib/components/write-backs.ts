// A two-way binding writes the child's prop back to the parent's variable, but the typed code of
// Vue and Svelte only hands the variable down. This adds the other half. For
// `<Picker v-model="current" />` it is, in short:
//
//   const picker = Picker({ modelValue: current.value });
//   current.value = BOUND_PROPS(null! as PropsOf<typeof picker>, picker)["modelValue"];
import { ts } from 'ts-morph';
import { insertion, splice } from '../model/splice.ts';
import { BOUND_PROPS, originOfSpan, UNFOLLOWED, type Mapping, type TypedCode } from './format.ts';

/** The global declarations that the added code needs. */
export const WRITE_BACK_HELPERS = `declare function ${UNFOLLOWED}(...values: any[]): any;
declare function ${BOUND_PROPS}<Props>(props: Props, instance: unknown): Props;
`;

export interface WriteBack {
  /** The generated attribute that stands for the binding. */
  attribute: ts.Node;
  /** The prop's name. It is missing if the template computes it. */
  prop?: string;
  /** What the prop is stored in. It is missing if a function takes the value. */
  target?: ts.Expression;
}

/** Generated code to insert. What is found in it is reported at the place of `about`. */
export interface Addition {
  at: number;
  text: string;
  about: ts.Node;
}

export const parseCode = (codeFile: string, { code }: TypedCode): ts.SourceFile =>
  ts.createSourceFile(codeFile, code, ts.ScriptTarget.Latest, true);

export const staticNameOf = (name: ts.PropertyName): string | undefined =>
  ts.isComputedPropertyName(name) ? undefined : name.text;

export const sourceOffsetOf = (mappings: Mapping[], node: ts.Node): number | undefined =>
  originOfSpan(mappings, { start: node.getStart(), end: node.end })?.offset;

/**
 * The code for one write-back, after the statement that makes `instance`. Its branch ends in a
 * `throw`, so that the assignment narrows no type in the rest of the template. Its errors are
 * ignored, because the project's own checker does not see them either.
 */
export function writeBackAfter(
  statement: ts.Node,
  { instance, propsType }: { instance: string; propsType: string },
  { attribute, prop, target }: WriteBack,
): Addition {
  const key = prop === undefined ? '"" as string' : JSON.stringify(prop);
  const value = `${BOUND_PROPS}(null! as ${propsType}, ${instance})[${key}]`;
  const write = target ? `(${target.getText()}) = ${value}` : `${UNFOLLOWED}(${value})`;
  return {
    at: statement.end,
    text: `\n// @ts-ignore\nif (0 as number) { ${write}; throw 0; }\n`,
    about: attribute,
  };
}

/** No addition may be within a mapping, which holds for those between generated statements. */
export function withAdditions(typed: TypedCode, additions: Addition[]): TypedCode {
  let { mappings } = typed;
  // Going backwards keeps the offsets of the remaining additions valid.
  for (const { at, text, about } of additions.toSorted((a, b) => a.at - b.at).toReversed()) {
    const origin = originOfSpan(typed.mappings, { start: about.getStart(), end: about.end });
    mappings = [
      ...mappings.filter(({ start }) => start < at),
      ...(origin ? [{ ...origin, start: at, length: 0 }] : []),
      ...mappings
        .filter(({ start }) => start >= at)
        .map((mapping) => ({ ...mapping, start: mapping.start + text.length })),
    ];
  }
  const insertions = additions.map(({ at, text }) => insertion(at, text));
  return { ...typed, code: splice(typed.code, insertions), mappings };
}
