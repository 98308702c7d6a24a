// Reads the metadata of a class in a source file, from Angular's decorators and signal functions.
import { ts } from 'ts-morph';
import { classesIn, classOf, fieldsOf, itemsOf, keyOf, textOf, type Fields } from './constants.ts';
import type { Directive, HostDirective, Metadata, NgModule } from './metadata.ts';
import { angularName, type Sources } from './names.ts';

/** The calls of one of Angular's decorators on a node, under whatever name it was imported. */
export const decoratorCalls = (
  sources: Sources,
  node: ts.Node,
  name: string,
): ts.CallExpression[] =>
  ((ts.canHaveDecorators(node) && ts.getDecorators(node)) || [])
    .map(({ expression }) => expression)
    .filter(ts.isCallExpression)
    .filter(({ expression }) => angularName(sources, expression) === name);

export interface Decorator {
  name: string;
  /** The fields of its argument, unless they cannot all be known. */
  settings: Fields | undefined;
}

export function decoratorOf(sources: Sources, node: ts.ClassDeclaration): Decorator | undefined {
  for (const name of ['Component', 'Directive', 'Pipe', 'NgModule']) {
    const call = decoratorCalls(sources, node, name).at(0);
    if (call) {
      const argument = call.arguments.at(0);
      return { name, settings: argument ? fieldsOf(sources, argument) : new Map() };
    }
  }
  return undefined;
}

interface Options {
  alias: string;
  isTransformed: boolean;
}

/** Reads the argument that is either an alias or an object that may have one. */
function optionsOf(
  sources: Sources,
  argument: ts.Node | undefined,
  property: string,
): Options | undefined {
  const fields = fieldsOf(sources, argument);
  const written = fields ? fields.get('alias') : argument;
  const alias = written ? textOf(sources, written) : property;
  return alias === undefined ? undefined : { alias, isTransformed: !!fields?.has('transform') };
}

/** Reads `'name'`, `'name: alias'` or `{ name, alias }`. */
function entryOf(sources: Sources, entry: ts.Node): [string, Options] | undefined {
  const text = textOf(sources, entry);
  if (text !== undefined) {
    const [name, alias = name] = text.split(':').map((part) => part.trim());
    return [name, { alias, isTransformed: false }];
  }
  const name = textOf(sources, fieldsOf(sources, entry)?.get('name'));
  const options = name === undefined ? undefined : optionsOf(sources, entry, name);
  return name !== undefined && options ? [name, options] : undefined;
}

function entriesOf(sources: Sources, list: ts.Node | undefined): [string, Options][] | undefined {
  const entries = itemsOf(sources, list).map((entry) => entryOf(sources, entry));
  return entries.every((entry) => entry !== undefined) ? entries : undefined;
}

const aliasesOf = (entries: [string, Options][]): Map<string, string> =>
  new Map(entries.map(([name, { alias }]) => [name, alias]));

function hostDirectiveOf(sources: Sources, item: ts.Node): HostDirective | undefined {
  const fields = fieldsOf(sources, item);
  const node = classOf(sources, fields?.get('directive') ?? item);
  const inputs = entriesOf(sources, fields?.get('inputs'));
  const outputs = entriesOf(sources, fields?.get('outputs'));
  return (
    node && inputs && outputs && { node, inputs: aliasesOf(inputs), outputs: aliasesOf(outputs) }
  );
}

/** The functions that make an input or an output, each with the position of its options. */
const OPTIONS_POSITIONS = new Map([
  ['input', 1],
  ['input.required', 0],
  ['model', 1],
  ['model.required', 0],
  ['output', 0],
  ['outputFromObservable', 1],
]);

/** A decorator or a function that makes a member an input or an output. */
interface Maker {
  name: string;
  options: ts.Node | undefined;
}

function makersOf(sources: Sources, member: ts.ClassElement): Maker[] {
  const makers = ['Input', 'Output'].flatMap((name): Maker[] =>
    decoratorCalls(sources, member, name).map((call) => ({ name, options: call.arguments.at(0) })),
  );
  let call = ts.isPropertyDeclaration(member) ? member.initializer : undefined;
  while (call && (ts.isAssertionExpression(call) || ts.isParenthesizedExpression(call))) {
    call = call.expression;
  }
  if (!call || !ts.isCallExpression(call)) {
    return makers;
  }
  const callee = call.expression;
  const isRequired = ts.isPropertyAccessExpression(callee) && callee.name.text === 'required';
  const name = angularName(sources, isRequired ? callee.expression : callee) ?? '';
  const position = OPTIONS_POSITIONS.get(isRequired ? `${name}.required` : name);
  return position === undefined ? makers : [{ name, options: call.arguments.at(position) }];
}

/** Records the members that are inputs or outputs. Returns false if an alias cannot be read. */
function addMembers(sources: Sources, { node, inputs, outputs }: Directive): boolean {
  for (const member of node.members) {
    const property = keyOf(member) ?? '';
    for (const { name, options: argument } of makersOf(sources, member)) {
      const options = optionsOf(sources, argument, property);
      if (!options) {
        return false;
      }
      if (/^(Input|input|model)$/.test(name)) {
        inputs.set(property, { ...options, isSignal: name !== 'Input' });
      } else {
        outputs.set(property, options.alias);
      }
      if (name === 'model') {
        outputs.set(property, `${options.alias}Change`);
      }
    }
  }
  return true;
}

function directiveOf(
  sources: Sources,
  node: ts.ClassDeclaration,
  isComponent: boolean,
  settings: Fields,
): Directive | undefined {
  const [selector, exportAs] = ['selector', 'exportAs'].map((key) =>
    settings.has(key) ? textOf(sources, settings.get(key)) : '',
  );
  const inputs = entriesOf(sources, settings.get('inputs'));
  const outputs = entriesOf(sources, settings.get('outputs'));
  const hostDirectives = itemsOf(sources, settings.get('hostDirectives')).map((item) =>
    hostDirectiveOf(sources, item),
  );
  const isReadable = selector !== undefined && exportAs !== undefined && inputs && outputs;
  if (!isReadable || !hostDirectives.every((one) => one !== undefined)) {
    return undefined;
  }
  const directive: Directive = {
    kind: 'directive',
    node,
    isComponent,
    selector: selector || (isComponent ? 'ng-component' : undefined),
    exportAs: exportAs.split(/[\s,]+/).filter(Boolean),
    inputs: new Map(inputs.map(([name, options]) => [name, { ...options, isSignal: false }])),
    outputs: aliasesOf(outputs),
    hostDirectives,
  };
  return addMembers(sources, directive) ? directive : undefined;
}

export const moduleOf = (sources: Sources, settings: Fields): NgModule => ({
  kind: 'module',
  declarations: classesIn(sources, settings.get('declarations')),
  imports: classesIn(sources, settings.get('imports')),
  exports: classesIn(sources, settings.get('exports')),
});

export function decoratedMetadata(sources: Sources, node: ts.ClassDeclaration): Metadata {
  const { name, settings } = decoratorOf(sources, node) ?? {};
  if (!settings) {
    return undefined;
  }
  if (name === 'NgModule') {
    return moduleOf(sources, settings);
  }
  if (name === 'Pipe') {
    const pipeName = textOf(sources, settings.get('name'));
    return pipeName === undefined ? undefined : { kind: 'pipe', node, name: pipeName };
  }
  return directiveOf(sources, node, name === 'Component', settings);
}

/** The inputs and outputs of a base class that has no decorator of its own. */
export const undecoratedBase = (sources: Sources, node: ts.ClassDeclaration): Metadata =>
  directiveOf(sources, node, false, new Map());
