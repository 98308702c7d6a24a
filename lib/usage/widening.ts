// Tells what it does to write a type with more members in place of another, as an undo does when it
// writes `Store` for `Reader`. Code that still compiles can mean something else:
//
//   function show(store: Reader)               harmless: the compiler checks each argument
//   mock<Reader>()                             doubtful: no one checks that the rest is there
//   function canRead(x): x is Reader           changes the meaning: the guard would vouch for `put`
//
// The walk goes outwards from the type, through types that only hold values, to what the whole
// belongs to. It is an allow-list, so syntax that it does not know counts as a change of meaning.
import { ts } from 'ts-morph';
import type { Widening } from '../model/role-place.ts';
import { descendants } from '../util/tree.ts';
import { isGeneratedNode } from '../workspace/places.ts';
import type { ProgramIndex } from './program-index.ts';
import { referencesTo } from './references.ts';
import {
  AMBIENT,
  isInReturnType,
  queryOfOwner,
  queryOfSignature,
} from './sites/declaration-pins.ts';
import { holdsValues, isBuiltIn, isTransparent } from './sites/mentions.ts';
import {
  expressionAt,
  isAssignment,
  isImplemented,
  isValueDeclaration,
  nameOf,
  partsOf,
  type ValueDeclaration,
} from './syntax.ts';
import { isAny, isClaim, isInUncheckedType, makesBuiltInHolder } from './unchecked-types.ts';

const doubted = (effect: Widening): Widening => (effect === 'harmless' ? 'doubtful' : effect);

/** The `K` of `T[K]` or `Pick<T, K>`, if `node` is the `T`. These ignore its other members. */
function keyPickedFrom({ checker }: ProgramIndex, node: ts.Node): ts.TypeNode | undefined {
  const { parent } = node;
  if (ts.isIndexedAccessTypeNode(parent)) {
    return parent.objectType === node ? parent.indexType : undefined;
  }
  const { typeArguments } = parent as ts.NodeWithTypeArguments;
  const isPick =
    typeArguments?.[0] === node &&
    /^(globalThis\.)?Pick\b/.test(parent.getText()) &&
    (!ts.isTypeReferenceNode(parent) || isBuiltIn(checker, parent));
  return isPick ? typeArguments[1] : undefined;
}

/** The node with the parentheses and the intersections around it. */
const operandAround = (node: ts.Node): ts.Node =>
  ts.isParenthesizedTypeNode(node.parent) || ts.isIntersectionTypeNode(node.parent)
    ? operandAround(node.parent)
    : node;

/** Whether another type is computed from the declaration's, as in `keyof typeof store`. */
function isQueried(index: ProgramIndex, declaration: ValueDeclaration): boolean {
  const isQuery = ({ parent }: ts.Node): boolean => {
    const query = ts.isLiteralTypeNode(parent) ? parent.parent : parent;
    const readsWhole = ts.isTypeQueryNode(query) || ts.isIndexedAccessTypeNode(query);
    // A component's generated code hands values to its template with `typeof`.
    return readsWhole && !keyPickedFrom(index, query) && !isGeneratedNode(index.workspace, query);
  };
  return (
    referencesTo(index, declaration).some(isQuery) ||
    queryOfOwner(index, declaration) !== undefined ||
    (ts.isParameter(declaration) && queryOfSignature(index, declaration) !== undefined)
  );
}

/** The types of its parameters decide which overload a call gets. */
function isOverload({ checker }: ProgramIndex, signature: ts.Node): boolean {
  const { name, body } = signature as ts.FunctionDeclaration;
  const siblings: ts.Node[] = [];
  signature.parent.forEachChild((node) => void siblings.push(node));
  const declarations = (name && checker.getSymbolAtLocation(name)?.declarations) || siblings;
  const isTwin = (other: ts.Node): boolean =>
    other !== signature && other.kind === signature.kind && nameOf(other) === nameOf(signature);
  return !body && !ts.isTypeNode(signature) && declarations.some(isTwin);
}

/** Whether the parameter is of a callback that gets an `any`, or that unseen code calls. */
function isPassedOnTrust({ checker }: ProgramIndex, parameter: ts.ParameterDeclaration): boolean {
  const { parent: callback, flags } = parameter;
  if (!ts.isArrowFunction(callback) && !ts.isFunctionExpression(callback)) {
    return (
      (flags & AMBIENT) !== 0 && ts.isFunctionTypeNode(callback) && ts.isParameter(callback.parent)
    );
  }
  const position = callback.parameters.indexOf(parameter);
  return partsOf(checker.getContextualType(callback) ?? checker.getVoidType())
    .flatMap((type) => type.getCallSignatures())
    .flatMap(({ parameters }) => parameters.at(position) ?? [])
    .some((expected) => (checker.getTypeOfSymbol(expected).flags & ts.TypeFlags.Any) !== 0);
}

/** Whether the declaration gets a value in a way that the compiler cannot check. */
function isTakenOnTrust(index: ProgramIndex, declaration: ValueDeclaration): boolean {
  const assigned = referencesTo(index, declaration)
    .map(expressionAt)
    .flatMap((use) =>
      isAssignment(use.parent) && use.parent.left === use ? use.parent.right : [],
    );
  if (assigned.some((value) => isAny(index, value))) {
    return true;
  }
  if (ts.isPropertySignature(declaration)) {
    return false;
  }
  if (declaration.initializer) {
    return isAny(index, declaration.initializer);
  }
  return ts.isParameter(declaration)
    ? isPassedOnTrust(index, declaration)
    : (declaration.flags & AMBIENT) !== 0;
}

function effectOnDeclaration(index: ProgramIndex, declaration: ValueDeclaration): Widening {
  if (
    isQueried(index, declaration) ||
    (ts.isPropertySignature(declaration) && isInReturnType(declaration))
  ) {
    return 'changes-meaning';
  }
  const isDoubtful =
    isInUncheckedType(index, declaration) ||
    isTakenOnTrust(index, declaration) ||
    (ts.isParameter(declaration) && isOverload(index, declaration.parent));
  return isDoubtful ? 'doubtful' : 'harmless';
}

/** Each call must meet a function's `<S extends T>`. If no argument decides `S`, it is `T`. */
function effectOnTypeParameter(
  index: ProgramIndex,
  { name, constraint, parent }: ts.TypeParameterDeclaration,
  node: ts.Node,
): Widening {
  if (
    node !== constraint ||
    !ts.isFunctionLike(parent) ||
    !(parent as ts.FunctionLikeDeclaration).body
  ) {
    return 'changes-meaning';
  }
  const isInferred = parent.parameters.some(
    ({ type }) => type && descendants(type, ts.isIdentifier).some(({ text }) => text === name.text),
  );
  return isInferred && !isInUncheckedType(index, node) ? 'harmless' : 'doubtful';
}

/** Whether a union has another object to choose, which a test such as `'put' in x` tells apart. */
function hasRivalChoice({ checker }: ProgramIndex, union: ts.UnionTypeNode, own: ts.Node): boolean {
  const isObject = (choice: ts.TypeNode): boolean =>
    !(ts.isTypeReferenceNode(choice) && isBuiltIn(checker, choice)) &&
    partsOf(checker.getTypeFromTypeNode(choice)).some(
      (part) =>
        (part.flags & ts.TypeFlags.StructuredOrInstantiable) !== 0 &&
        !checker.isArrayLikeType(part) &&
        !part.getCallSignatures().length,
    );
  const objects = union.types.filter(isObject);
  return objects.length > 1 && objects.some((choice) => choice === own);
}

function effectOutwards(index: ProgramIndex, node: ts.Node): Widening {
  const { checker } = index;
  const { parent } = node;
  if (isValueDeclaration(parent)) {
    return effectOnDeclaration(index, parent);
  }
  if (ts.isTypeParameterDeclaration(parent)) {
    return effectOnTypeParameter(index, parent, node);
  }
  if (isImplemented(node) || makesBuiltInHolder(parent)) {
    return 'harmless';
  }
  if (isClaim(parent)) {
    return 'doubtful';
  }
  if (ts.isUnionTypeNode(parent) && hasRivalChoice(index, parent, node)) {
    return doubted(effectOutwards(index, parent));
  }
  if (isTransparent(parent)) {
    return effectOutwards(index, parent);
  }
  if (ts.isTypeReferenceNode(parent) && holdsValues(checker, parent)) {
    // Anyone's own generic type may apply an operator to its argument.
    const effect = effectOutwards(index, parent);
    const isPlain = isBuiltIn(checker, parent) && parent.typeName.getText() !== 'Required';
    return isPlain ? effect : doubted(effect);
  }
  // `import('rxjs').Observable<Reader>` is such a type too.
  return ts.isImportTypeNode(parent) ? doubted(effectOutwards(index, parent)) : 'changes-meaning';
}

/** A picked member is the same in a wider type, unless it mentions `this` or stops being a view. */
function effectOnPicked(
  { checker }: ProgramIndex,
  operand: ts.Node,
  key: ts.TypeNode,
  views: string[],
): Widening {
  const keys = partsOf(checker.getTypeFromTypeNode(key));
  const picked = checker
    .getTypeAtLocation(operand)
    .getProperties()
    .filter(({ name }) => keys.some((one) => !one.isStringLiteral() || one.value === name));
  const keepsModifiers = !ts.isIndexedAccessTypeNode(operand.parent);
  const differs = ({ name, declarations = [] }: ts.Symbol): boolean =>
    (keepsModifiers && views.includes(name)) ||
    declarations.some((node) => descendants(node, ts.isThisTypeNode).length > 0);
  return picked.some(differs) ? 'doubtful' : 'harmless';
}

/**
 * What it does to write a type with more members in place of `type`, which is any type node.
 * `views` are the members that are read-only in `type`, and may be writable in the wider one.
 */
export function effectOfWidening(
  index: ProgramIndex,
  type: ts.Node,
  views: string[] = [],
): Widening {
  const operand = operandAround(type);
  const key = keyPickedFrom(index, operand);
  return key ? effectOnPicked(index, operand, key, views) : effectOutwards(index, type);
}
