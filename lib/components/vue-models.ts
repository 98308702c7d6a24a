// Finds each `v-model` and `@update:…` on a component in Vue's typed code, and adds its write-back.
// The generator writes a component's tag as follows, where a `v-model` looks like any other prop:
//
//   const __VLS_2 = __VLS_1({ ...{ 'onUpdate:page': {} as any }, modelValue: (current.value) });
import { ts } from 'ts-morph';
import { descendants } from '../util/tree.ts';
import { MODEL_LISTENER, VUE_COMPONENT, type TypedCode } from './format.ts';
import {
  parseCode,
  sourceOffsetOf,
  staticNameOf,
  withAdditions,
  writeBackAfter,
  type Addition,
  type WriteBack,
} from './write-backs.ts';

const MAY_WRITE_BACK = /v-model|(@|v-on:)update:/;

/** The group is the directive's expression, with its quotes. */
const V_MODEL = /\sv-model[^\s=>]*\s*=\s*("[^"]*"|'[^']*'|[^\s>]+)/dg;

function writeBacksIn(
  attributes: ts.ObjectLiteralExpression,
  isModel: (value: ts.Expression) => boolean,
): WriteBack[] {
  return attributes.properties.flatMap((attribute): WriteBack[] => {
    if (ts.isSpreadAssignment(attribute) && ts.isObjectLiteralExpression(attribute.expression)) {
      return writeBacksIn(attribute.expression, isModel);
    }
    if (!ts.isPropertyAssignment(attribute)) {
      return [];
    }
    const name = staticNameOf(attribute.name);
    if (name?.startsWith(MODEL_LISTENER)) {
      return [{ attribute, prop: name.slice(MODEL_LISTENER.length) }];
    }
    const { initializer } = attribute;
    return ts.isParenthesizedExpression(initializer) && isModel(initializer.expression)
      ? [{ attribute: initializer.expression, prop: name, target: initializer.expression }]
      : [];
  });
}

function additionsFor(
  { name, initializer: call, parent }: ts.VariableDeclaration,
  isModel: (value: ts.Expression) => boolean,
): Addition[] {
  if (!call || !ts.isCallExpression(call) || !VUE_COMPONENT.test(call.expression.getText())) {
    return [];
  }
  const attributes = call.arguments.at(0);
  if (!attributes || !ts.isObjectLiteralExpression(attributes)) {
    return [];
  }
  const instance = name.getText();
  const component = call.expression.getText();
  const propsType = `__VLS_ExtractComponentProps<typeof ${component}, typeof ${instance}>`;
  return writeBacksIn(attributes, isModel).map((writeBack) =>
    writeBackAfter(parent.parent, { instance, propsType }, writeBack),
  );
}

export function withModelWriteBacks(codeFile: string, text: string, typed: TypedCode): TypedCode {
  if (!MAY_WRITE_BACK.test(text)) {
    return typed;
  }
  const models = [...text.matchAll(V_MODEL)].map(({ indices }) => indices?.[1] ?? [0, 0]);
  function isModel(value: ts.Expression): boolean {
    const offset = sourceOffsetOf(typed.mappings, value) ?? -1;
    return models.some(([start, end]) => start <= offset && offset < end);
  }
  const declarations = descendants(parseCode(codeFile, typed), ts.isVariableDeclaration);
  return withAdditions(
    typed,
    declarations.flatMap((declaration) => additionsFor(declaration, isModel)),
  );
}
