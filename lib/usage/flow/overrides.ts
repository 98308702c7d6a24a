// What is passed to a method's parameter reaches every overload body, override and implementation of it.
import { ts } from 'ts-morph';
import { writesTo } from '../references.ts';
import {
  expressionAt,
  hasModifier,
  heritageOf,
  isFunctionValue,
  nameOf,
  partsOf,
} from '../syntax.ts';
import { feedParameter, relate } from './relate.ts';
import type { Trace } from './trace.ts';

/** The named declaration that a signature belongs to: itself, or the property or variable that holds the function. */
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

/** The types of the functions that may stand in for a member, each with the place that says so. */
function implementationsOf(
  trace: Trace,
  member: ts.Declaration,
  name: string,
): Map<ts.Node, ts.Type> {
  const { checker, index } = trace.scope;
  const ownerType = checker.getTypeAtLocation(member.parent);
  const found = new Map<ts.Node, ts.Type>();
  const add = (symbol: ts.Symbol | undefined): void => {
    const declaration = symbol?.declarations?.[0];
    if (symbol && declaration && !symbol.declarations?.includes(member)) {
      found.set(declaration, checker.getTypeOfSymbol(symbol));
    }
  };
  for (const subtype of index.subtypesOf(ownerType.aliasSymbol ?? ownerType.symbol)) {
    add(checker.getTypeAtLocation(subtype).getProperty(name));
  }

  const declares = (type: ts.Type): boolean =>
    partsOf(type).some((part) => part.getProperty(name)?.declarations?.includes(member));
  const { inLiterals, inClasses } = index.memo('namesakes', name, () => {
    const namesakes = index
      .named(name)
      .filter((node) => (node.parent as ts.NamedDeclaration).name === node)
      .map(({ parent }) => parent);
    return {
      inLiterals: namesakes.filter(
        (node) => ts.isJsxAttribute(node) || ts.isObjectLiteralExpression(node.parent),
      ),
      inClasses: namesakes.filter((node) => ts.isClassLike(node.parent)),
    };
  });
  // An interface is also implemented by whatever happens to fit it.
  for (const other of [...inLiterals, ...(ts.isClassLike(member.parent) ? [] : inClasses)].filter(
    (node) => !found.has(node) && node !== member,
  )) {
    const expected = ts.isClassLike(other.parent)
      ? undefined
      : checker.getContextualType(other.parent as ts.Expression);
    if (
      expected
        ? declares(expected)
        : checker.isTypeAssignableTo(checker.getTypeAtLocation(other.parent), ownerType)
    ) {
      found.set(other, checker.getTypeAtLocation(other));
    }
  }
  for (const node of writesTo(index, member, name)) {
    found.set(
      node,
      checker.getTypeAtLocation((expressionAt(node).parent as ts.BinaryExpression).right),
    );
  }
  return found;
}

export function feedImplementations(trace: Trace, parameter: ts.ParameterDeclaration): void {
  const { checker } = trace.scope;
  const signature = parameter.parent;
  const plain = (node: ts.SignatureDeclaration): ts.ParameterDeclaration[] =>
    node.parameters.filter((one) => nameOf(one) !== 'this');
  const position = plain(signature).indexOf(parameter);
  const given = checker.getTypeAtLocation(parameter);
  const feed = (node: ts.Node | undefined): void => {
    const theirs = node && ts.isFunctionLike(node) && node !== signature ? plain(node) : [];
    const other = theirs[position] ?? theirs.find((one) => one.dotDotDotToken);
    if (other) {
      feedParameter(trace, given, other, other);
    }
  };
  const hasBody = (node: ts.Node): boolean =>
    (node as ts.FunctionLikeDeclaration).body !== undefined;
  const overloadBody = (node: ts.Node): ts.Node | undefined =>
    hasBody(node)
      ? undefined
      : node.parent.forEachChild((other) =>
          other.kind === node.kind &&
          other.pos > node.pos &&
          nameOf(other) === nameOf(node) &&
          hasBody(other)
            ? other
            : undefined,
        );
  feed(overloadBody(signature));

  const member = functionHolder(signature);
  const name = member && nameOf(member);
  if (
    !member ||
    !name ||
    !(ts.isClassElement(member) || ts.isTypeElement(member)) ||
    hasModifier(member, ts.ModifierFlags.Private | ts.ModifierFlags.Static)
  ) {
    return;
  }
  // An override that asks for more than its base gives compiles only while it asks for all of that too.
  for (const base of heritageOf(member.parent)) {
    const inherited = checker.getTypeAtLocation(base).getProperty(name);
    const theirs =
      inherited &&
      checker.getNonNullableType(checker.getTypeOfSymbol(inherited)).getCallSignatures()[0]
        ?.parameters[position];
    const offered = theirs && checker.getNonNullableType(checker.getTypeOfSymbol(theirs));
    if (offered && !checker.isTypeAssignableTo(offered, given)) {
      relate(trace, given, offered, { holder: undefined, at: parameter });
    }
  }
  for (const type of implementationsOf(trace, member, name).values()) {
    for (const { declaration } of checker.getNonNullableType(type).getCallSignatures()) {
      feed(declaration);
    }
  }
}
