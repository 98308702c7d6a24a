// Tells whether code relies on the exact shape of the type in which a declaration stands, also
// from some steps away. Here the guard vouches for whatever type `store` has:
//
//   interface Env { store: Reader }
//   interface App extends Env { name: string }
//   function isApp(x: unknown): x is App
import { ts } from 'ts-morph';
import { reachable } from '../util/collections.ts';
import type { ProgramIndex } from './program-index.ts';
import { holdsValues, isBuiltIn, mentionsOf } from './sites/mentions.ts';
import { isImplemented } from './syntax.ts';

const isTest = (node: ts.Node): boolean =>
  ts.isTypePredicateNode(node) || ts.isConditionalTypeNode(node);

export const isClaim = (node: ts.Node): boolean =>
  ts.isAssertionExpression(node) || ts.isCallOrNewExpression(node);

/** Whether the call makes an empty collection or a promise, which only checked values can fill. */
export const makesBuiltInHolder = (call: ts.Node): boolean =>
  ts.isNewExpression(call) && /^((Weak)?(Map|Set)|Promise)$/.test(call.expression.getText());

export const isAny = ({ checker }: ProgramIndex, value: ts.Node): boolean =>
  (checker.getTypeAtLocation(value).flags & ts.TypeFlags.Any) !== 0;

/** Whether a generic type may look inside its arguments, as `Parameters<T>` does. */
function looksInside({ checker }: ProgramIndex, node: ts.Node): boolean {
  if (!ts.isTypeReferenceNode(node)) {
    return false;
  }
  return isBuiltIn(checker, node)
    ? /(Parameters|ThisParameterType|Extract|Exclude)$/.test(node.typeName.getText())
    : !holdsValues(checker, node);
}

/** The test or the operator around a node, or else what its whole type belongs to. */
function contextOf(index: ProgramIndex, node: ts.Node): ts.Node {
  const isPartOfType = (outer: ts.Node): boolean =>
    ts.isTypeNode(outer) ||
    ts.isTypeElement(outer) ||
    ts.isParameter(outer) ||
    ts.isHeritageClause(outer);
  const isContext = (outer: ts.Node): boolean =>
    isTest(outer) || looksInside(index, outer) || !isPartOfType(outer);
  return ts.findAncestor(node.parent, isContext) ?? node;
}

const namesType = (node: ts.Node): boolean =>
  ts.isInterfaceDeclaration(node) ||
  ts.isTypeAliasDeclaration(node) ||
  ts.isTypeParameterDeclaration(node);

/** If the context gives its type a name, the contexts in which that name is used. */
function contextsOfUses(index: ProgramIndex, context: ts.Node): ts.Node[] {
  if (!namesType(context)) {
    return [];
  }
  return index.memo('contexts of uses', context, () =>
    mentionsOf(index, context)
      .filter((mention) => !isImplemented(mention))
      .map((mention) => contextOf(index, mention)),
  );
}

function reliesOnShape(index: ProgramIndex, context: ts.Node): boolean {
  if (ts.isVariableDeclaration(context) || ts.isPropertyDeclaration(context)) {
    return context.initializer !== undefined && isAny(index, context.initializer);
  }
  return (
    isTest(context) ||
    looksInside(index, context) ||
    (isClaim(context) && !makesBuiltInHolder(context))
  );
}

/** Whether the node is part of a type that code tests for, claims or takes apart. */
export function isInUncheckedType(index: ProgramIndex, node: ts.Node): boolean {
  const contexts = reachable([contextOf(index, node)], (one) => contextsOfUses(index, one));
  return [...contexts].some((context) => reliesOnShape(index, context));
}
