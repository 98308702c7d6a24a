// Finds the sites that are not annotations: `mock<Store>()`, `{…} as Store`, `Pick<Store, 'get'>`
// and `<S extends Store>`.
import { ts } from 'ts-morph';
import { mentionId } from '../../model/ids.ts';
import { groupBy } from '../../util/collections.ts';
import { descendants, hasModifier } from '../../util/tree.ts';
import { canRetire, fileOf, type Target } from '../aggregate/target.ts';
import type { Carriers } from '../flow/carriers.ts';
import { functionHolder } from '../flow/functions.ts';
import type { FlowScope, TypeSite } from '../flow/trace.ts';
import { asWritten, idOf, pathOf } from '../locations.ts';
import type { ProgramIndex } from '../program-index.ts';
import {
  castLiteral,
  encloses,
  isInJsDoc,
  isValueDeclaration,
  nameOf,
  partsOf,
} from '../syntax.ts';
import { holderOf, isBuiltIn, isMention, writtenName, type MentionNode } from './mentions.ts';
import { modelPropsOf } from './model-props.ts';

type Found = Omit<TypeSite, 'mention' | 'keys' | 'typed'> & Partial<TypeSite>;

/** The strings of `'get' | 'list'`, or nothing if the type is anything else. */
function literalKeys(checker: ts.TypeChecker, node: ts.TypeNode): string[] | undefined {
  const parts = partsOf(checker.getTypeFromTypeNode(node));
  const isWritten =
    !descendants(node, ts.isTypeReferenceNode).length &&
    !descendants(node, ts.isTypeOperatorNode).length;
  return isWritten && parts.every((part) => part.isStringLiteral())
    ? parts.map(({ value }) => value)
    : undefined;
}

/**
 * The type and the key of `Store['get']` or `Pick<Store, 'get'>`. Any other node has no operands.
 */
function operandsOf(checker: ts.TypeChecker, node: ts.Node): readonly ts.TypeNode[] {
  if (ts.isIndexedAccessTypeNode(node)) {
    return [node.objectType, node.indexType];
  }
  const isPick =
    ts.isTypeReferenceNode(node) && node.typeName.getText() === 'Pick' && isBuiltIn(checker, node);
  return isPick ? (node.typeArguments ?? []) : [];
}

function asOperator(checker: ts.TypeChecker, mention: MentionNode): Found | undefined {
  const { parent: node } = mention;
  const [operand, key] = operandsOf(checker, node);
  const keys = operand === mention && key ? literalKeys(checker, key) : undefined;
  return keys && { kind: 'operator', node, keys };
}

/**
 * A constraint is a site if its function has a body, and uses the type parameter only as the type
 * of declarations or of its own result.
 */
function asConstraint(index: ProgramIndex, mention: MentionNode): Found | undefined {
  const whole = ts.isIntersectionTypeNode(mention.parent) ? mention.parent : mention;
  const { parent: node } = whole;
  if (!ts.isTypeParameterDeclaration(node) || node.constraint !== whole || node.default) {
    return undefined;
  }
  const owner = node.parent;
  if (!ts.isFunctionLike(owner) || !(owner as ts.FunctionLikeDeclaration).body) {
    return undefined;
  }
  const typed = descendants(owner, ts.isTypeReferenceNode)
    .filter(({ typeName }) => typeName.getText() === node.name.text)
    .map((use) => {
      const { holder, isHeld } = holderOf(index.checker, use);
      return isHeld && (isValueDeclaration(holder) || holder === owner) ? holder : undefined;
    });
  return typed.every((one) => one !== undefined) ? { kind: 'constraint', node, typed } : undefined;
}

/**
 * Whether the value is a token, a context, a registration or the result of a hook. Such a value
 * serves whoever asks, so today's callers do not say what it should offer.
 */
function servesAnyone(value: ts.Expression): boolean {
  const { parent } =
    ts.findAncestor(
      value,
      (node) => !ts.isAwaitExpression(node.parent) && !ts.isParenthesizedExpression(node.parent),
    ) ?? value;
  if (
    ts.isCallExpression(value) &&
    /(^|\.)((re)?bind|(add|register|provide)\w*)$/.test(value.expression.getText())
  ) {
    return true;
  }
  if (ts.isVariableDeclaration(parent)) {
    return !parent.type && hasModifier(parent, ts.ModifierFlags.Export);
  }
  const owner =
    ts.isReturnStatement(parent) || ts.isArrowFunction(parent)
      ? ts.findAncestor(parent, ts.isFunctionLike)
      : undefined;
  return owner !== undefined && functionHolder(owner) !== undefined;
}

/**
 * The members that an argument names, as in `createSpyObj<Store>(['get'])` and
 * `mock<Store>({ get })`.
 */
function keysNamedBy(argument: ts.Expression): string[] {
  if (ts.isObjectLiteralExpression(argument)) {
    return argument.properties.flatMap((property) => nameOf(property) ?? []);
  }
  if (ts.isArrayLiteralExpression(argument)) {
    return argument.elements.filter(ts.isStringLiteralLike).map(({ text }) => text);
  }
  return [];
}

function asValue(
  checker: ts.TypeChecker,
  mention: MentionNode,
  { carries }: Carriers,
): Found | undefined {
  const { holder: node, isHeld } = holderOf(checker, mention);
  if (!isHeld || !(ts.isCallOrNewExpression(node) || ts.isAssertionExpression(node))) {
    return undefined;
  }
  // `maybe as Store` hides nothing if `maybe` is known to be a `Store` or something else.
  if (ts.isAssertionExpression(node) && !castLiteral(node)) {
    return carries(checker.getTypeAtLocation(node.expression)) ? { kind: 'cast', node } : undefined;
  }
  if (servesAnyone(node)) {
    return undefined;
  }
  if (ts.isAssertionExpression(node)) {
    return { kind: 'cast', node };
  }
  return { kind: 'type-argument', node, keys: (node.arguments ?? []).flatMap(keysNamedBy) };
}

/** `owners` are the aggregate and its roles, whose own declarations stay as they are. */
export function findTypeSites(
  index: ProgramIndex,
  mentions: MentionNode[],
  owners: Target[],
  carriers: Carriers,
): TypeSite[] {
  const { checker } = index;
  const [target] = owners;

  const mayBeRewritten = (mention: MentionNode): boolean =>
    !isInJsDoc(mention) &&
    !ts.isExpressionWithTypeArguments(mention) &&
    asWritten(index, mention) !== undefined &&
    !owners.some(({ declarations }) =>
      declarations.some((node) => !ts.isClassLike(node) && encloses(node, mention)),
    );
  const found = mentions.filter(mayBeRewritten).flatMap((mention): TypeSite[] => {
    const value = asValue(checker, mention, carriers);
    const site =
      (value && carriers.carries(checker.getTypeAtLocation(value.node)) ? value : undefined) ??
      asConstraint(index, mention) ??
      // A `Pick` is narrow already. It is rewritten only so that the aggregate can go.
      (canRetire(target) ? asOperator(checker, mention) : undefined);
    const typed = site && ts.isCallExpression(site.node) ? modelPropsOf(index, site.node) : [];
    return site ? [{ keys: [], typed, ...site, mention }] : [];
  });
  // A node that names the aggregate more than once is not a site.
  return [...groupBy(found, ({ node }) => node).values()]
    .filter(({ length }) => length === 1)
    .flat();
}

/** Mirrors `identifyMentions` in `lib/edit/syntax/ids.ts`. */
export function typeSiteId(index: ProgramIndex, { mention }: Pick<TypeSite, 'mention'>): string {
  const node = (asWritten(index, mention) ?? mention) as MentionNode;
  const file = node.getSourceFile();
  const keyOf = (one: MentionNode): string => `${pathOf(one).join('.')}~${writtenName(one)}`;
  const alike = index.memo('mentions', file, () =>
    groupBy(
      descendants(file, isMention).filter((one) => !ts.isExpressionWithTypeArguments(one)),
      keyOf,
    ),
  );
  const twins = alike.get(keyOf(node)) ?? [];
  const position = twins.indexOf(node as ts.TypeReferenceNode);
  return mentionId(fileOf(index, file), keyOf(node), position, twins.length);
}

/** The id of any site. */
export function siteId({ index, typeSites }: FlowScope, node: ts.Node): string {
  const site = typeSites.get(node);
  return site ? typeSiteId(index, site) : idOf(index, node);
}
