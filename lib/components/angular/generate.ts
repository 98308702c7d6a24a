// Has Angular's generator write the function that stands for a template, or for host bindings.
import { ts } from 'ts-morph';
import type { Span } from '../../model/splice.ts';
import { hasModifier } from '../../util/tree.ts';
import { applied } from '../../util/wording.ts';
import * as ng from '../../vendor/angular.ts';
import { adapt, type Adapted } from './adapt.ts';
import { createEnvironment, referenceTo } from './environment.ts';
import type { Pipe } from './metadata.ts';
import { type Sources } from './names.ts';
import { everythingIn, partsOf, type Bound } from './nodes.ts';
import type { Version } from './version.ts';

export interface Block extends Adapted {
  /** What the generator needed and did not get, if anything. */
  doubt?: string;
  /** Whether the template has an expression for which there is no code. */
  isPartial: boolean;
}

/** The generator reports its findings through methods. All but those given here do nothing. */
const recorder = <T extends object>(methods: Partial<T>): T =>
  new Proxy(methods, { get: (_, name) => methods[name as keyof T] ?? (() => undefined) }) as T;

/**
 * The type of `this`. A type parameter stands for its constraint, as that is after any change.
 * Returns undefined if the constraints cannot be had, because the constructor is not public.
 */
export function selfTypeOf({ name, typeParameters, members }: ts.ClassDeclaration) {
  if (!typeParameters?.some(({ constraint }) => constraint)) {
    return name && applied(name.text, typeParameters?.map(() => 'unknown') ?? []);
  }
  const isHidden = members
    .filter(ts.isConstructorDeclaration)
    .some((member) => hasModifier(member, ts.ModifierFlags.NonPublicAccessibilityModifier));
  return name && !isHidden ? `InstanceType<typeof ${name.text}>` : undefined;
}

/** Whether each expression that reads anything has left a mark in the code. */
function coversAll({ target }: Bound, { marks }: Adapted): boolean {
  const starts = new Set(marks.map(({ span }) => span.start));
  const isMarked = ({ start, end }: Span): boolean =>
    starts.has(start) || marks.some(({ span }) => span.start >= start && span.end <= end);
  return everythingIn(target.template ?? [])
    .filter((node) => !(node instanceof ng.AST))
    .flatMap(partsOf)
    .filter((node) => node instanceof ng.AST)
    .every((expression) => {
      const reads = everythingIn([expression]).filter((node) => node instanceof ng.PropertyRead);
      return !reads.length || reads.some(({ sourceSpan }) => isMarked(sourceSpan));
    });
}

export interface Request {
  sources: Sources;
  node: ts.ClassDeclaration;
  version: Version;
  bound: Bound;
  pipes: Pipe[];
}

export function generate({ sources, node, version, bound, pipes }: Request): Block {
  const environment = createEnvironment(sources, node.getSourceFile(), version);
  let doubt: string | undefined;
  const generated = ng.generateTypeCheckBlock(
    environment,
    { ref: referenceTo(node), typeParameters: null, typeArguments: null },
    '',
    {
      id: '' as ng.TypeCheckId,
      boundTarget: bound,
      pipes: new Map(
        pipes.map(({ name, node: pipe }) => [
          name,
          { name, ref: referenceTo(pipe), isExplicitlyDeferred: false },
        ]),
      ),
      schemas: [],
      isStandalone: true,
      preserveWhitespaces: false,
    },
    recorder({}),
    recorder<ng.OutOfBandDiagnosticRecorder<unknown>>({
      missingPipe: (_, { name }) => (doubt ??= `the pipe ${name} was not found`),
      missingReferenceTarget: (_, { value }) => (doubt ??= `nothing is exported as ${value}`),
    }),
  );
  for (const name of environment.unnamed) {
    doubt ??= `${name} is not exported`;
  }
  // As an expression, the function adds no name to the file.
  const body = generated.slice(generated.indexOf('{'));
  const adapted = adapt(
    `;void function (this: ${selfTypeOf(node)}) ${body};\n`,
    environment.inferredInputs,
  );
  return { ...adapted, doubt, isPartial: !coversAll(bound, adapted) };
}
