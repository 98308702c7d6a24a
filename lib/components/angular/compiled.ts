// Reads the metadata of a library's class. Angular writes it into the declaration file, as the type
// arguments of a static field:
//
//   static ɵdir: ɵɵDirectiveDeclaration<Tip, "[tip]", never, { "text": { "alias": "tip" } }, {}>;
import { ts } from 'ts-morph';
import { classesIn, classOf, fieldsOf, isTrue, itemsOf, keyOf, textOf } from './constants.ts';
import type { HostDirective, Input, Metadata } from './metadata.ts';
import type { Sources } from './names.ts';

function typeArgumentsOf(node: ts.ClassDeclaration, field: string): readonly ts.Node[] | undefined {
  const type = node.members
    .filter(ts.isPropertyDeclaration)
    .find((one) => keyOf(one) === field)?.type;
  return (type as ts.NodeWithTypeArguments | undefined)?.typeArguments;
}

const aliasesIn = (sources: Sources, type: ts.Node | undefined): Map<string, string> =>
  new Map(
    [...(fieldsOf(sources, type) ?? [])].map(([name, alias]) => [
      name,
      textOf(sources, alias) ?? name,
    ]),
  );

/** Before Angular 16 an input's type is its alias. Since then it is an object. */
function inputOf(sources: Sources, property: string, type: ts.Node): Input {
  const fields = fieldsOf(sources, type);
  return {
    alias: textOf(sources, fields ? fields.get('alias') : type) ?? property,
    isSignal: isTrue(sources, fields?.get('isSignal')),
    // A library states what a transform takes in a static field, which the generator looks at.
    isTransformed: false,
  };
}

function hostDirectiveOf(sources: Sources, type: ts.Node): HostDirective | undefined {
  const fields = fieldsOf(sources, type);
  const node = classOf(sources, fields?.get('directive'));
  const inputs = aliasesIn(sources, fields?.get('inputs'));
  return node && { node, inputs, outputs: aliasesIn(sources, fields?.get('outputs')) };
}

function directiveOf(
  sources: Sources,
  node: ts.ClassDeclaration,
  isComponent: boolean,
  [, selector, exportAs, inputs, outputs, , , , hosts]: readonly ts.Node[],
): Metadata {
  const hostDirectives = itemsOf(sources, hosts).map((type) => hostDirectiveOf(sources, type));
  if (!hostDirectives.every((one) => one !== undefined)) {
    return undefined;
  }
  const inputTypes = [...(fieldsOf(sources, inputs) ?? [])];
  return {
    kind: 'directive',
    node,
    isComponent,
    selector: textOf(sources, selector),
    exportAs: itemsOf(sources, exportAs).flatMap((name) => textOf(sources, name) ?? []),
    inputs: new Map(inputTypes.map(([name, type]) => [name, inputOf(sources, name, type)])),
    outputs: aliasesIn(sources, outputs),
    hostDirectives,
  };
}

export function compiledMetadata(sources: Sources, node: ts.ClassDeclaration): Metadata {
  const component = typeArgumentsOf(node, 'ɵcmp');
  const directive = component ?? typeArgumentsOf(node, 'ɵdir');
  if (directive) {
    return directiveOf(sources, node, component !== undefined, directive);
  }
  const module = typeArgumentsOf(node, 'ɵmod');
  if (module) {
    // Only a library's exports matter, because its own templates are not read.
    const none = classesIn(sources);
    const exports = classesIn(sources, module.at(3));
    return { kind: 'module', declarations: none, imports: none, exports };
  }
  const name = textOf(sources, typeArgumentsOf(node, 'ɵpipe')?.at(1));
  return name === undefined ? undefined : { kind: 'pipe', node, name };
}
