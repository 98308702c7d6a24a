// Finds each `bind:` on a component in Svelte's typed code, and adds its write-back. The generator
// writes a component's tag as follows, where a bound prop looks like any other:
//
//   const $$_rekciP0 = new $$_rekciP0C({ target: __sveltets_2_any(), props: { picked: current } });
import { ts } from 'ts-morph';
import { descendants } from '../util/tree.ts';
import { SVELTE_COMPONENT, type TypedCode } from './format.ts';
import {
  parseCode,
  sourceOffsetOf,
  staticNameOf,
  withAdditions,
  writeBackAfter,
  type Addition,
  type WriteBack,
} from './write-backs.ts';

const BIND = 'bind:';

/** Each tag has a block of its own, so one name serves all. */
const INSTANCE = '__rolesplit_instance';

function propsOf(tag: ts.NewExpression): readonly ts.ObjectLiteralElementLike[] {
  const options = tag.arguments?.at(0);
  const props =
    options && ts.isObjectLiteralExpression(options)
      ? options.properties.find(({ name }) => name?.getText() === 'props')
      : undefined;
  return props && ts.isPropertyAssignment(props) && ts.isObjectLiteralExpression(props.initializer)
    ? props.initializer.properties
    : [];
}

function writeBackOf(attribute: ts.PropertyAssignment | ts.ShorthandPropertyAssignment): WriteBack {
  const value = ts.isPropertyAssignment(attribute) ? attribute.initializer : attribute.name;
  return {
    attribute,
    prop: staticNameOf(attribute.name),
    // `bind:picked={get, set}` becomes a call, which cannot be assigned to.
    target: ts.isCallExpression(value) ? undefined : value,
  };
}

function additionsFor(tag: ts.NewExpression, isBound: (prop: ts.Node) => boolean): Addition[] {
  const writeBacks = propsOf(tag)
    .filter((prop) => ts.isPropertyAssignment(prop) || ts.isShorthandPropertyAssignment(prop))
    .filter(isBound)
    .map(writeBackOf);
  const statement = ts.findAncestor(tag, ts.isStatement);
  if (!writeBacks.length || !statement) {
    return [];
  }
  const ownName = ts.isVariableDeclaration(tag.parent) ? tag.parent.name.getText() : undefined;
  const instance = ownName ?? INSTANCE;
  const propsType = `(typeof ${instance})["$$prop_def"]`;
  return [
    ...(ownName ? [] : [{ at: tag.getStart(), text: `const ${INSTANCE} = `, about: tag }]),
    ...writeBacks.map((one) => writeBackAfter(statement, { instance, propsType }, one)),
  ];
}

export function withBindingWriteBacks(codeFile: string, text: string, typed: TypedCode): TypedCode {
  if (!text.includes(BIND)) {
    return typed;
  }
  const isBound = (prop: ts.Node): boolean =>
    text.endsWith(BIND, sourceOffsetOf(typed.mappings, prop) ?? 0);
  const tags = descendants(parseCode(codeFile, typed), ts.isNewExpression).filter(
    ({ expression }) => SVELTE_COMPONENT.test(expression.getText()),
  );
  return withAdditions(
    typed,
    tags.flatMap((tag) => additionsFor(tag, isBound)),
  );
}
