// Writes out the types that a class leaves to inference, because a role must state them.
import { ts } from 'ts-morph';
import type { Inferred, Member } from '../../model/usage.ts';
import { unique } from '../../util/collections.ts';
import { descendants } from '../../util/tree.ts';
import { isLibraryFile } from '../../workspace/system.ts';
import { isUnresolved } from '../blind-spots.ts';
import type { ProgramIndex } from '../program-index.ts';
import { annotationOf, isFunctionValue, leadingComments } from '../syntax.ts';
import { membersOfType } from './members.ts';
import { typeParameterNames, type Target } from './target.ts';

const FLAGS = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseFullyQualifiedType;

/**
 * The generic types of the standard library that every compiler infers alike. Iterators and typed
 * arrays are not among them.
 */
const STEADY_GENERICS = new Set([
  'Promise',
  'PromiseLike',
  'Array',
  'Map',
  'Set',
  'ReadonlyArray',
  'ReadonlyMap',
  'ReadonlySet',
  'WeakMap',
  'WeakSet',
  'Record',
  'Partial',
  'Required',
  'Readonly',
  'Pick',
  'Omit',
]);

/**
 * Printed text that depends on its place, that a linter would flag, or that the printer cut short.
 */
const UNPORTABLE_TEXT = /\b(import\(|any\b|typeof\b|unique\b)|\.\.\.[;, ]|\{\}/;

/**
 * Whether a printed type means the same here to any compiler, with no `import()` and nothing that a
 * linter would flag.
 */
export function isPortable(checker: ts.TypeChecker, printed: string, where: ts.Node): boolean {
  const file = ts.createSourceFile('type.ts', `type T = ${printed};`, ts.ScriptTarget.Latest, true);
  const bound = descendants(file, ts.isTypeParameterDeclaration).map(({ name }) => name.text);
  const isSafe = ({ typeName, typeArguments, parent }: ts.TypeReferenceNode): boolean => {
    const name = typeName.getText().split('.')[0];
    const symbol = checker.resolveName(
      name,
      where,
      ts.SymbolFlags.Type | ts.SymbolFlags.Namespace,
      false,
    );
    if (!symbol?.declarations?.some((node) => isLibraryFile(node.getSourceFile().fileName))) {
      return Boolean(symbol) || bound.includes(name);
    }
    if (typeArguments) {
      return STEADY_GENERICS.has(name);
    }
    // In `Uint8Array<ArrayBuffer>`, the argument is one that older compilers do not have.
    return !(name.includes('ArrayBuffer') && ts.isTypeReferenceNode(parent));
  };
  return !UNPORTABLE_TEXT.test(printed) && descendants(file, ts.isTypeReferenceNode).every(isSafe);
}

/**
 * Whether a member has an unresolved type or a hidden error. A copy of its signature would be a new
 * error.
 */
function hasBrokenType(checker: ts.TypeChecker, declaration: ts.Node): boolean {
  const written = [
    declaration,
    ...(ts.isFunctionLike(declaration) ? declaration.parameters : []),
  ].flatMap((node) => annotationOf(node) ?? []);
  return (
    leadingComments(declaration).some((comment) => /@ts-(ignore|expect-error)/.test(comment)) ||
    written
      .flatMap((node) => descendants(node, ts.isTypeReferenceNode))
      .some((node) => isUnresolved(checker.getTypeAtLocation(node)))
  );
}

/** Prints the types that one declaration of a member does not write. */
function infer(checker: ts.TypeChecker, declaration: ts.Declaration): Inferred {
  const print = (type: ts.Type): string => checker.typeToString(type, declaration, FLAGS);
  const { type, initializer } = declaration as ts.PropertyDeclaration;
  const value = !type && initializer && isFunctionValue(initializer) ? initializer : undefined;
  const callable = ts.isFunctionLike(declaration) ? declaration : value;
  if (!callable) {
    return {
      ...(!type && { type: print(checker.getTypeAtLocation(declaration)) }),
      parameters: {},
    };
  }
  const signature =
    callable.type || ts.isSetAccessor(callable)
      ? undefined
      : checker.getSignatureFromDeclaration(callable);
  const parameters = callable.parameters.flatMap((parameter, position): [string, string][] =>
    parameter.type ? [] : [[String(position), print(checker.getTypeAtLocation(parameter))]],
  );
  return {
    ...(signature && { type: print(signature.getReturnType()) }),
    parameters: Object.fromEntries(parameters),
    // Only some compilers infer a type predicate.
    ...(signature && checker.getTypePredicateOfSignature(signature) && { indexed: true }),
  };
}

/** A longer type is a copy of some other type's members, which would go stale. */
const LONGEST_TYPE = 120;

const cannotBeWritten = (checker: ts.TypeChecker, text: string, where: ts.Node): boolean =>
  text.length > LONGEST_TYPE || !isPortable(checker, text, where);

const printedIn = ({ type, parameters }: Inferred): string[] => [
  ...(type ? [type] : []),
  ...Object.values(parameters),
];

/** The types that one declaration does not write, or `undefined` if they cannot be written out. */
export function inferredTypesOf(
  checker: ts.TypeChecker,
  declaration: ts.Declaration,
): Inferred | undefined {
  const inferred = infer(checker, declaration);
  const isUnsafe =
    inferred.indexed ??
    (hasBrokenType(checker, declaration) ||
      printedIn(inferred).some((text) => cannotBeWritten(checker, text, declaration)));
  return isUnsafe ? undefined : inferred;
}

/** TypeScript 4.3 is the first version that allows a getter or a setter in an interface. */
const FIRST_WITH_ACCESSOR_SIGNATURES = 403;

function withInferredType(
  { checker, workspace }: ProgramIndex,
  target: Target,
  member: Member,
  declarations: readonly ts.Declaration[],
): Member {
  const { version } = workspace.projectOf(target.declaration.getSourceFile().fileName);
  const typeParameters = typeParameterNames(target);
  const inferred = declarations.map((declaration) => infer(checker, declaration));
  // Where declarations differ, the first one wins.
  const type = inferred.map((one) => one.type).find(Boolean);
  const parameters = Object.fromEntries(
    inferred.toReversed().flatMap((one) => Object.entries(one.parameters)),
  );
  const printed = printedIn({ type, parameters });

  const cannotBeCopied = (node: ts.Node): boolean =>
    hasBrokenType(checker, node) ||
    (ts.isSetAccessor(node) && version < FIRST_WITH_ACCESSOR_SIGNATURES);
  // Then the role reads the member's type from the class, as in `Ledger['keys']`.
  const needsIndex =
    inferred.some(({ indexed }) => indexed) ||
    printed.some((text) => cannotBeWritten(checker, text, declarations[0])) ||
    declarations.some(cannotBeCopied);
  if (needsIndex && member.kind !== 'signature') {
    return { ...member, typeParameters, inferred: { parameters: {}, indexed: true } };
  }

  const words = printed.join(' ').match(/[\w$]+/g);
  if (!words) {
    return member;
  }
  const mentioned = typeParameters.filter((name) => words.includes(name));
  return {
    ...member,
    typeParameters: unique([...member.typeParameters, ...mentioned]),
    inferred: { ...(type && { type }), parameters },
  };
}

export function withInferredTypes(
  index: ProgramIndex,
  target: Target,
  members: Member[],
): Member[] {
  const declared = new Map(
    membersOfType(index.checker, target.type).map((member) => [member.name, member.declarations]),
  );
  return members.map((member) =>
    member.origin === 'own'
      ? withInferredType(index, target, member, declared.get(member.name) ?? [])
      : member,
  );
}
