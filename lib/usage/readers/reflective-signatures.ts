// Tells from its signature whether a function could use a type argument only by reflection:
//
//   schemaOf<T>(): Schema                  nothing else could use `T`
//   keys<T>(): (keyof T)[]                 the result is made of the type's member names
//   is<T>(input: unknown): input is T      the input is tested against `T`
//   assert<T>(input: unknown): T           likewise, also if the call only makes such a function
//   stringify<T>(input: T): string         `T` relates the input to nothing, so `unknown` would do
//
// `mock<T>(): T` and `get<T>(token): T` are not among these. They only promise a type.
import { ts } from 'ts-morph';
import { descendants } from '../../util/tree.ts';

const mentionsIn = (node: ts.Node | undefined, { name }: ts.TypeParameterDeclaration): ts.Node[] =>
  (node ? descendants(node, ts.isTypeReferenceNode) : []).filter(
    ({ typeName }) => ts.isIdentifier(typeName) && typeName.text === name.text,
  );

const isAboutShape = ({ parent }: ts.Node): boolean =>
  (ts.isTypeOperatorNode(parent) && parent.operator === ts.SyntaxKind.KeyOfKeyword) ||
  ts.isTypePredicateNode(parent);

const takesUnknown = (node: ts.Node | undefined): boolean =>
  node !== undefined &&
  ts.isFunctionLike(node) &&
  node.parameters[0]?.type?.kind === ts.SyntaxKind.UnknownKeyword;

const givesNothing = ({ type }: ts.SignatureDeclaration): boolean =>
  !type || type.kind === ts.SyntaxKind.VoidKeyword || ts.isTypePredicateNode(type);

function isOnlyForReflection(
  callee: ts.SignatureDeclaration,
  parameter: ts.TypeParameterDeclaration,
  isInTest: boolean,
): boolean {
  const others = (callee.typeParameters ?? []).filter((other) => other !== parameter);
  const inInputs = [...callee.parameters, ...others].flatMap((node) => mentionsIn(node, parameter));
  const inResult = mentionsIn(callee.type, parameter);
  if (!inInputs.length && inResult.every(isAboutShape)) {
    return true;
  }
  // The helpers of tests often have the other two shapes by accident.
  if (isInTest || parameter.constraint) {
    return false;
  }
  if (!inInputs.length) {
    return takesUnknown(callee) || takesUnknown(callee.type);
  }
  return (
    inInputs.length === 1 &&
    ts.isParameter(inInputs[0].parent) &&
    !inResult.length &&
    !givesNothing(callee)
  );
}

export const isReflective = (callee: ts.Node | undefined, isInTest: boolean): boolean =>
  callee !== undefined &&
  ts.isFunctionLike(callee) &&
  (callee.typeParameters ?? []).some((parameter) =>
    isOnlyForReflection(callee, parameter, isInTest),
  );
