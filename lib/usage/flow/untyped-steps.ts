// Takes one step along the path of a value whose type says nothing of it any more. The steps go by
// the syntax alone, and do not tell one caller or one key from another. `widened.ts` walks them.
import { ts } from 'ts-morph';
import type { ProgramIndex } from '../program-index.ts';
import { referencesTo } from '../references.ts';
import {
  expressionAt,
  isAccess,
  isAssignment,
  isFunctionValue,
  isOwn,
  isValueDeclaration,
  nameOf,
} from '../syntax.ts';
import { STORING_METHODS } from './filling.ts';
import { functionHolder } from './functions.ts';
import { giversOf } from './givers.ts';
import {
  hasGenericParts,
  isGeneric,
  originOf,
  propertyDeclaration,
  slotOf,
  type Call,
} from './origin.ts';

const NO_SITES = new Set<ts.Node>();

const CARRY_ON = [
  ts.isParenthesizedExpression,
  ts.isNonNullExpression,
  ts.isAwaitExpression,
  ts.isSatisfiesExpression,
  ts.isAssertionExpression,
  ts.isArrayLiteralExpression,
  ts.isSpreadElement,
];

const callbackParameters = (call: Call): ts.Node[] =>
  [...(call.arguments ?? [])].filter(isFunctionValue).flatMap(({ parameters }) => [...parameters]);

function afterArgument(
  checker: ts.TypeChecker,
  call: Call,
  argument: ts.Node,
): (ts.Node | undefined)[] {
  const position = call.arguments?.findIndex((one) => one === argument) ?? 0;
  const { parameter, holder, inferred } = slotOf(checker, call, position, NO_SITES);
  return inferred ? [parameter, call, ...callbackParameters(call)] : [parameter, holder];
}

/** What a function's caller gets is followed, unless that is a `T`, which each caller decides. */
function afterReturn(checker: ts.TypeChecker, node: ts.Node): ts.Node | undefined {
  const owner = ts.findAncestor(node, ts.isFunctionLike);
  const isForCaller = owner && (isGeneric(checker, owner) || owner.typeParameters);
  return owner && !isForCaller ? functionHolder(owner) : undefined;
}

/** Whether an access may take the value out of a container, as `list[0]` and `map.get` do. */
function readsContent(checker: ts.TypeChecker, access: ts.AccessExpression): boolean {
  const member = checker.getSymbolAtLocation(access)?.declarations?.[0];
  return (
    ts.isElementAccessExpression(access) ||
    member === undefined ||
    ts.isIndexSignatureDeclaration(member) ||
    hasGenericParts(checker, member)
  );
}

function afterOperand(
  checker: ts.TypeChecker,
  parent: ts.BinaryExpression,
  operand: ts.Node,
): ts.Node | undefined {
  if (isAssignment(parent)) {
    return parent.right === operand ? originOf(checker, parent.left, NO_SITES) : undefined;
  }
  const { kind } = parent.operatorToken;
  return kind === ts.SyntaxKind.BarBarToken || kind === ts.SyntaxKind.QuestionQuestionToken
    ? parent
    : undefined;
}

function afterExpression(checker: ts.TypeChecker, node: ts.Node): (ts.Node | undefined)[] {
  const { parent } = node;
  if (CARRY_ON.some((matches) => matches(parent)) || isValueDeclaration(parent)) {
    return [parent];
  }
  if (ts.isConditionalExpression(parent)) {
    return parent.condition === node ? [] : [parent];
  }
  if (ts.isBinaryExpression(parent)) {
    return [afterOperand(checker, parent, node)];
  }
  if (ts.isCallOrNewExpression(parent)) {
    return parent.expression === node
      ? [parent, ...callbackParameters(parent)]
      : afterArgument(checker, parent, node);
  }
  if (isAccess(parent)) {
    return parent.expression === node && readsContent(checker, parent) ? [parent] : [];
  }
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
    return [
      parent,
      propertyDeclaration(checker.getContextualType(parent.parent), nameOf(parent) ?? ''),
    ];
  }
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
    return [...parent.initializer.declarations];
  }
  return ts.isReturnStatement(parent) || ts.isArrowFunction(parent)
    ? [afterReturn(checker, parent)]
    : [];
}

/** Whether a reference to a collection puts something into it. */
function isFilledAt({ parent }: ts.Node): boolean {
  const isWritten =
    ts.isElementAccessExpression(parent) &&
    isAssignment(parent.parent) &&
    parent.parent.left === parent;
  return (
    isWritten || (ts.isPropertyAccessExpression(parent) && STORING_METHODS.has(parent.name.text))
  );
}

function afterDeclaration(index: ProgramIndex, declaration: ts.Node): (ts.Node | undefined)[] {
  const { name } = declaration as ts.NamedDeclaration;
  if (name && ts.isArrayBindingPattern(name)) {
    return [...name.elements];
  }
  // The result of a `() => unknown` is got at through whatever has that type.
  if (ts.isFunctionTypeNode(declaration)) {
    return [ts.findAncestor(declaration, isValueDeclaration)];
  }
  const references = referencesTo(index, declaration).map((reference) =>
    ts.isBindingElement(reference.parent) && reference.parent.initializer !== reference
      ? reference.parent
      : expressionAt(reference),
  );
  // A collection that is filled here is also its callers' collection.
  const givers = references.some(isFilledAt) ? giversOf(index, declaration).values : [];
  return [...references, ...givers.map((value) => originOf(index.checker, value, NO_SITES))];
}

/** The declarations and expressions, in the user's own code, that a value gets to in one step. */
export function stepsFrom(index: ProgramIndex, node: ts.Node): ts.Node[] {
  return index.memo('widened steps', node, () => {
    const steps = ts.isExpression(node)
      ? afterExpression(index.checker, node)
      : afterDeclaration(index, node);
    return steps
      .filter((step) => step !== undefined)
      .filter((step) => !ts.isSourceFile(step) && isOwn(step));
  });
}
