// Small questions about functions, and about the members that may hold one.
import { ts } from 'ts-morph';
import type { ProgramIndex } from '../program-index.ts';
import { isFunctionValue, nameOf } from '../syntax.ts';

/**
 * The named declaration that a signature belongs to: itself, or the property or variable that holds
 * the function.
 */
export function functionHolder(signature: ts.SignatureDeclaration): ts.Declaration | undefined {
  if (
    ts.isFunctionDeclaration(signature) ||
    ts.isMethodDeclaration(signature) ||
    ts.isMethodSignature(signature) ||
    ts.isSetAccessor(signature)
  ) {
    return signature;
  }
  const { parent } = signature;
  if (ts.isFunctionTypeNode(signature)) {
    return ts.isPropertySignature(parent) && !isCallbackOption(parent) ? parent : undefined;
  }
  return isFunctionValue(signature) &&
    (ts.isVariableDeclaration(parent) ||
      ts.isPropertyDeclaration(parent) ||
      ts.isPropertyAssignment(parent))
    ? parent
    : undefined;
}

/** In an inline type, a property of function type is a callback that callers supply. */
const isCallbackOption = (property: ts.PropertySignature): boolean =>
  ts.isTypeLiteralNode(property.parent) && !ts.isTypeAliasDeclaration(property.parent.parent);

/** The members and JSX attributes of this name, by what they belong to. */
export function namesakesOf(
  index: ProgramIndex,
  name: string,
): { inLiterals: ts.Node[]; inClasses: ts.Node[]; inInterfaces: ts.Node[] } {
  return index.memo('namesakes', name, () => {
    const namesakes = index
      .named(name)
      .filter((node) => (node.parent as ts.NamedDeclaration).name === node)
      .map(({ parent }) => parent);
    return {
      inLiterals: namesakes.filter(
        (node) => ts.isJsxAttribute(node) || ts.isObjectLiteralExpression(node.parent),
      ),
      inClasses: namesakes.filter((node) => ts.isClassLike(node.parent)),
      inInterfaces: namesakes.filter(ts.isTypeElement),
    };
  });
}

export const parametersWithoutThis = (node: ts.SignatureDeclaration): ts.ParameterDeclaration[] =>
  node.parameters.filter((parameter) => nameOf(parameter) !== 'this');
