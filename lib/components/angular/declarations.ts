// Reads the decorators of components, directives and pipes, from the syntax alone.
import { ts } from 'ts-morph';
import { specifierTo } from '../../model/specifiers.ts';
import { groupBy, reachable } from '../../util/collections.ts';
import { descendants } from '../../util/tree.ts';
import { applied } from '../../util/wording.ts';

export interface Input {
  property: string;
  kind: 'plain' | 'signal' | 'transformed';
}

/**
 * A class in a file that uses Angular. It need not have a decorator: it may be the base of a class
 * that has.
 */
export interface Declared {
  file: string;
  node: ts.ClassDeclaration;
  name: string;
  /** The fields of its decorator's argument. */
  settings: Map<string, ts.Expression>;
  decorator: string | undefined;
  /** The inputs, by the name that a template uses. */
  inputs: Map<string, Input>;
  /** The property behind each output, by the name that a template uses. */
  outputs: Map<string, string>;
}

export const literalText = (node: ts.Node | undefined): string | undefined =>
  node && ts.isStringLiteralLike(node) ? node.text : undefined;

/** The values of an object literal by name. Any other node has no fields. */
export function fieldsOf(node: ts.Node | undefined): Map<string, ts.Expression> {
  const properties = node && ts.isObjectLiteralExpression(node) ? node.properties : [];
  return new Map(
    properties.flatMap((one): [string, ts.Expression][] => {
      if (ts.isShorthandPropertyAssignment(one)) {
        return [[one.name.text, one.name]];
      }
      return ts.isPropertyAssignment(one) && !ts.isComputedPropertyName(one.name)
        ? [[one.name.text, one.initializer]]
        : [];
    }),
  );
}

export const elementsOf = (node: ts.Node | undefined): readonly ts.Expression[] =>
  node && ts.isArrayLiteralExpression(node) ? node.elements : [];

/** The call of one of Angular's decorators on a node, under whatever name it was imported. */
export function decoratorCall(node: ts.Node, name: string): ts.CallExpression | undefined {
  const renamed = new RegExp(`\\b${name}\\s+as\\s+(\\w+)`).exec(node.getSourceFile().text)?.[1];
  return ((ts.canHaveDecorators(node) && ts.getDecorators(node)) || [])
    .map(({ expression }) => expression)
    .filter(ts.isCallExpression)
    .find(({ expression }) => [name, renamed].includes(expression.getText().replace(/^\w+\./, '')));
}

/**
 * For a field such as `store = input.required<Store>()`, the call and the function's short name.
 */
function signalCallOf(
  member: ts.ClassElement,
): { maker: string; call: ts.CallExpression } | undefined {
  const call = ts.isPropertyDeclaration(member) ? member.initializer : undefined;
  if (!call || !ts.isCallExpression(call)) {
    return undefined;
  }
  const maker = /^(input|model|output)(?:\.required|FromObservable)?$/.exec(
    call.expression.getText(),
  )?.[1];
  return maker ? { maker, call } : undefined;
}

/** Records the member if it is an input or an output, by a decorator or as a signal. */
function addMember(declared: Declared, member: ts.ClassElement): void {
  if (!member.name || ts.isComputedPropertyName(member.name)) {
    return;
  }
  const property = member.name.text;
  const signal = signalCallOf(member);
  const maker = signal?.maker;
  const input = decoratorCall(member, 'Input');
  const output = decoratorCall(member, 'Output');
  const argument = (input ?? output ?? signal?.call)?.arguments.at(-1);
  const options = fieldsOf(argument);
  // A string is the alias in `@Input('name')`, but the initial value in `input('name')`.
  const bareAlias = signal ? undefined : literalText(argument);
  const alias = literalText(options.get('alias')) ?? bareAlias ?? property;
  const kind = signal ? 'signal' : 'plain';
  if (input || maker === 'input' || maker === 'model') {
    declared.inputs.set(alias, { property, kind: options.has('transform') ? 'transformed' : kind });
  }
  if (output || maker === 'output') {
    declared.outputs.set(alias, property);
  }
  if (maker === 'model') {
    declared.outputs.set(`${alias}Change`, property);
  }
}

function declare(file: string, node: ts.ClassDeclaration): Declared {
  const decorator = ['Component', 'Directive', 'Pipe'].find((name) => decoratorCall(node, name));
  const settings = fieldsOf(decorator ? decoratorCall(node, decorator)?.arguments[0] : undefined);
  const declared: Declared = {
    file,
    node,
    name: node.name?.text ?? '',
    decorator,
    settings,
    inputs: new Map(),
    outputs: new Map(),
  };
  // An entry of `inputs` or `outputs` is `'property'` or `'property: alias'`.
  const listed = (key: string): string[][] =>
    elementsOf(settings.get(key)).map((entry) =>
      (literalText(entry) ?? '').split(':').map((part) => part.trim()),
    );
  for (const [property, alias = property] of listed('inputs')) {
    declared.inputs.set(alias, { property, kind: 'plain' });
  }
  for (const [property, alias = property] of listed('outputs')) {
    declared.outputs.set(alias, property);
  }
  for (const member of node.members) {
    addMember(declared, member);
  }
  return declared;
}

/** The classes of these files, each with the inputs and outputs of its bases. */
export function readDeclarations(sources: Map<string, string>): Declared[] {
  const all = [...sources].flatMap(([file, text]) =>
    descendants(
      ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true),
      ts.isClassDeclaration,
    )
      .filter(({ name }) => name)
      .map((node) => declare(file, node)),
  );
  const byName = groupBy(all, ({ name }) => name);
  const basesOf = ({ node }: Declared): Declared[] => {
    const clause = node.heritageClauses?.find(
      ({ token }) => token === ts.SyntaxKind.ExtendsKeyword,
    );
    return byName.get(clause?.types[0]?.expression.getText() ?? '') ?? [];
  };
  return all.map((declared) => {
    const lineage = [...reachable([declared], basesOf)].reverse();
    return {
      ...declared,
      inputs: new Map(lineage.flatMap(({ inputs }) => [...inputs])),
      outputs: new Map(lineage.flatMap(({ outputs }) => [...outputs])),
    };
  });
}

/**
 * The class as a type, as the file `from` can write it. A class that is in a function, or is not
 * exported, has no name in other files.
 */
export function typeText({ file, node, name }: Declared, from: string): string {
  const typeArguments = node.typeParameters?.map(() => 'any') ?? [];
  if (file === from) {
    return applied(name, typeArguments);
  }
  const isDefault = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Default;
  const exported = isDefault ? 'default' : name;
  return applied(`import('${specifierTo(from, file, '.js')}').${exported}`, typeArguments);
}

export const isVisibleFrom = ({ file, node }: Declared, from: string): boolean =>
  file === from || (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export) !== 0;
