// Names the parameters of a signature that is copied from a class. A destructured parameter has no
// name, so it gets the first of these that the signature leaves free:
//
//   find({ id }: Lookup)                        ->  find(options: Lookup)
//   move({ id }: Source, { shelf }: Target)     ->  move(source: Source, target: Target)
//   copy({ from }: Place, { to, mode }: Place)  ->  copy(from: Place, toAndMode: Place)
import type * as t from '@babel/types';
import { roleNameProblem } from '../../model/plan-rules.ts';
import { keyName } from '../syntax/ids.ts';

export const withoutDefault = (parameter: t.Node): t.Node =>
  parameter.type === 'AssignmentPattern' ? parameter.left : parameter;

const withoutRest = (node: t.Node): t.Node => (node.type === 'RestElement' ? node.argument : node);

const capitalised = (name: string): string => name.replace(/^./, (first) => first.toUpperCase());

const plainName = (parameter: t.Node): string =>
  parameter.type === 'ObjectPattern' ? 'options' : 'items';

/**
 * `IPageQuery` gives `pageQuery`. A type with arguments, such as `Partial<Item>`, says too little.
 */
function nameFromType(parameter: t.Node): string | undefined {
  const annotation = 'typeAnnotation' in parameter ? parameter.typeAnnotation : undefined;
  const type = annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : undefined;
  if (type?.type !== 'TSTypeReference' || type.typeParameters) {
    return undefined;
  }
  const { name } = type.typeName.type === 'Identifier' ? type.typeName : type.typeName.right;
  return name
    .replace(/^I(?=\p{Lu}\p{Ll})/u, '')
    .replace(/^\p{Lu}+?(?=\p{Lu}\p{Ll}|\P{Lu}|$)/u, (start) => start.toLowerCase());
}

function partsOf(pattern: t.Node): (t.Node | null)[] {
  if (pattern.type === 'ObjectPattern') {
    return pattern.properties.map((part) => (part.type === 'ObjectProperty' ? part.value : part));
  }
  return pattern.type === 'ArrayPattern' ? pattern.elements : [];
}

/** The first two variables that the pattern binds: `{ id, shelf }` gives `idAndShelf`. */
function nameFromVariables(parameter: t.Node): string | undefined {
  const [first, second] = partsOf(withoutRest(parameter)).flatMap(
    (part) => (part && keyName(withoutRest(withoutDefault(part)))) ?? [],
  );
  return second ? `${first}And${capitalised(second)}` : first;
}

/** One name for each parameter, without the dots of a rest parameter. */
export function parameterNames(params: t.Node[]): string[] {
  const parameters = params.map(withoutDefault);
  const names = parameters.map((parameter) => keyName(withoutRest(parameter)));
  const patterns = parameters.filter((_, position) => names[position] === undefined);
  const taken = new Set(names);

  function nameFor(pattern: t.Node): string {
    // A name that would fit another pattern just as well does not tell the two apart.
    const fitting = [plainName, nameFromType, nameFromVariables]
      .filter((nameOf) =>
        patterns.every((one) => one === pattern || nameOf(one) !== nameOf(pattern)),
      )
      .flatMap((nameOf) => nameOf(pattern) ?? []);
    let name =
      fitting.find((one) => !taken.has(one) && !roleNameProblem(one)) ?? plainName(pattern);
    while (taken.has(name)) {
      name = `other${capitalised(name)}`;
    }
    taken.add(name);
    return name;
  }

  return parameters.map((parameter, position) => names[position] ?? nameFor(parameter));
}
