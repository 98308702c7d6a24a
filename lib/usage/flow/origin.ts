// Looks backwards from a destination to the declaration that decides its type. If that declaration
// is a site, a value that is put into the destination flows into the site.
//
//   const stores: Store[] = [];
//   stores[0] = store;    // originOf(`stores[0]`) is the declaration of `stores`
//   stores.push(store);   // slotOf(the call, 0) has `stores` as its holder too
//
// The parameter of `push` has the type `T[]`, which decides nothing. So wherever a declaration is
// generic, the search goes on to the object that it is a member of.
import { ts } from 'ts-morph';
import { SLOT } from '../../components/format.ts';
import { resolveAlias } from '../../util/symbols.ts';
import { descendants } from '../../util/tree.ts';
import { annotationOf, isAssignment, partsOf, unwrapped } from '../syntax.ts';

export type Call = ts.CallExpression | ts.NewExpression;

/** The type parameters that a declaration's written type mentions, by their declarations. */
export function typeParametersOf(checker: ts.TypeChecker, declaration: ts.Node): ts.Declaration[] {
  const annotation = annotationOf(declaration);
  return (annotation ? descendants(annotation, ts.isTypeReferenceNode) : [])
    .flatMap(({ typeName }) => checker.getSymbolAtLocation(typeName)?.declarations ?? [])
    .filter(ts.isTypeParameterDeclaration);
}

/**
 * Whether a declaration's written type mentions a type parameter, as that of an array's `pop` does.
 */
export const isGeneric = (checker: ts.TypeChecker, declaration: ts.Node): boolean =>
  typeParametersOf(checker, declaration).length > 0;

/** Like `isGeneric`, but the parameters of a method count too. */
export const hasGenericParts = (checker: ts.TypeChecker, member: ts.Node): boolean =>
  [member, ...(ts.isFunctionLike(member) ? member.parameters : [])].some((part) =>
    isGeneric(checker, part),
  );

export const isCallOf = ({ expression }: Call, name: string): boolean =>
  ts.isIdentifier(expression) && expression.text === name;

/** The `a` of `a.b` and `a[b]`. */
function receiverOf(expression: ts.Expression): ts.Expression | undefined {
  const inner = unwrapped(expression);
  return ts.isPropertyAccessExpression(inner) || ts.isElementAccessExpression(inner)
    ? inner.expression
    : undefined;
}

/**
 * The declaration that a name or a member access refers to. For an accessor, it is the setter's
 * parameter.
 */
function declarationOf(checker: ts.TypeChecker, expression: ts.Expression): ts.Node | undefined {
  const { parent } = expression;
  const key =
    ts.isElementAccessExpression(expression) &&
    ts.isStringLiteralLike(expression.argumentExpression)
      ? expression.argumentExpression
      : expression;
  const symbol = ts.isShorthandPropertyAssignment(parent)
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(key);
  const declarations = resolveAlias(checker, symbol)?.declarations ?? [];
  return declarations.find(ts.isSetAccessor)?.parameters[0] ?? declarations[0];
}

/** The node that decides an expression's type: a declaration, a `new` or an array literal. */
export function originOf(
  checker: ts.TypeChecker,
  written: ts.Expression | undefined,
  sites: Set<ts.Node>,
): ts.Node | undefined {
  const expression = written && unwrapped(written);
  if (!expression) {
    return undefined;
  }
  if (
    sites.has(expression) ||
    ts.isNewExpression(expression) ||
    ts.isArrayLiteralExpression(expression)
  ) {
    return expression;
  }
  if (ts.isAwaitExpression(expression)) {
    return originOf(checker, expression.expression, sites);
  }
  if (isAssignment(expression)) {
    return originOf(checker, expression.left, sites);
  }
  if (ts.isCallExpression(expression)) {
    if (isCallOf(expression, SLOT)) {
      return originOf(checker, expression.arguments[0], sites);
    }
    const callee = checker.getResolvedSignature(expression)?.declaration;
    return callee && !isGeneric(checker, callee)
      ? callee
      : originOf(checker, receiverOf(expression.expression), sites);
  }
  const declaration = declarationOf(checker, expression);
  const decidesType =
    declaration &&
    (sites.has(declaration) ||
      (!ts.isIndexSignatureDeclaration(declaration) && !isGeneric(checker, declaration)));
  if (decidesType) {
    return declaration;
  }
  return originOf(checker, receiverOf(expression), sites) ?? declaration;
}

/** The declaration of a property in a type that may be a union. */
export const propertyDeclaration = (
  type: ts.Type | undefined,
  name: string,
): ts.Declaration | undefined =>
  (type ? partsOf(type) : [])
    .map((part) => part.getProperty(name)?.declarations?.[0])
    .find(Boolean);

/** The place in a call that receives one argument. */
export interface Slot {
  parameter?: ts.ParameterDeclaration;
  /**
   * The declaration that decides the slot's type: the parameter, or the container whose method is
   * called.
   */
  holder?: ts.Node;
  /** Whether the call infers type arguments from this argument. */
  inferred: boolean;
}

export const parameterAt = (
  signature: ts.Signature | undefined,
  position: number,
): ts.ParameterDeclaration | undefined => {
  const declarations =
    signature?.parameters.map(
      (symbol) => symbol.valueDeclaration as ts.ParameterDeclaration | undefined,
    ) ?? [];
  return (
    declarations[position] ??
    (declarations.at(-1)?.dotDotDotToken ? declarations.at(-1) : undefined)
  );
};

/** The parameter behind `f.call(self, x)` and `f.bind(self, x)`. */
function forwardedParameter(
  checker: ts.TypeChecker,
  call: Call,
  position: number,
): ts.ParameterDeclaration | undefined {
  const callee = call.expression;
  if (
    position === 0 ||
    !ts.isPropertyAccessExpression(callee) ||
    !['call', 'bind'].includes(callee.name.text)
  ) {
    return undefined;
  }
  return parameterAt(
    checker.getTypeAtLocation(callee.expression).getCallSignatures().at(-1),
    position - 1,
  );
}

/**
 * The parameter of `f` behind `retry(f)(x)`. A rest parameter whose tuple type was inferred from
 * `f` still has the parameters of `f` as its labels.
 */
function wrappedParameter(
  checker: ts.TypeChecker,
  signature: ts.Signature | undefined,
  position: number,
): ts.ParameterDeclaration | undefined {
  const rest = signature?.parameters.at(-1);
  if (!signature || !rest || !parameterAt(signature, position)?.dotDotDotToken) {
    return undefined;
  }
  const type = checker.getTypeOfSymbol(rest);
  const labels = checker.isTupleType(type)
    ? (type as ts.TupleTypeReference).target.labeledElementDeclarations
    : undefined;
  const label = labels?.[position - signature.parameters.length + 1];
  return label && ts.isParameter(label) ? label : undefined;
}

export function slotOf(
  checker: ts.TypeChecker,
  call: Call,
  position: number,
  sites: Set<ts.Node>,
): Slot {
  const signature = checker.getResolvedSignature(call);
  const wrapped = wrappedParameter(checker, signature, position);
  if (wrapped && sites.has(wrapped)) {
    return { parameter: wrapped, holder: wrapped, inferred: false };
  }
  const parameter = forwardedParameter(checker, call, position) ?? parameterAt(signature, position);
  if (!parameter || sites.has(parameter)) {
    return { parameter, holder: parameter, inferred: false };
  }
  const mentioned = typeParametersOf(checker, parameter);
  if (!mentioned.length) {
    return { parameter, holder: parameter, inferred: false };
  }
  const isInferred = (node: ts.Declaration): boolean =>
    node.parent === parameter.parent || (ts.isNewExpression(call) && ts.isClassLike(node.parent));
  // Nothing is inferred from an argument to `Parameters<Listeners[E]>`: another argument decides
  // what it must be.
  const isComputed =
    (checker.getTypeAtLocation(parameter).flags &
      (ts.TypeFlags.Conditional | ts.TypeFlags.IndexedAccess)) !==
    0;
  if (call.typeArguments || isComputed) {
    return { parameter, holder: call, inferred: false };
  }
  if (mentioned.some(isInferred)) {
    return { parameter, inferred: true };
  }
  const container = originOf(checker, receiverOf(call.expression), sites);
  return { parameter, holder: container ?? call, inferred: false };
}

/**
 * The type of the object that `Object.assign(object, value)` copies the value's properties onto.
 */
export function copyTarget(
  checker: ts.TypeChecker,
  call: Call,
  value: ts.Node,
): ts.Type | undefined {
  const first = call.arguments?.[0];
  return first && first !== value && call.expression.getText() === 'Object.assign'
    ? checker.getApparentType(checker.getTypeAtLocation(first))
    : undefined;
}
