// Finds the object literals that are written straight into a site. Once the site is narrowed, the
// compiler rejects their extra members.
import { ts } from 'ts-morph';
import { unique } from '../../util/collections.ts';
import { isTestFile } from '../../util/test-files.ts';
import { descendants } from '../../util/tree.ts';
import { fileOf } from '../aggregate/target.ts';
import { originOf, propertyDeclaration, slotOf } from '../flow/origin.ts';
import type { FlowScope } from '../flow/trace.ts';
import { stubKind } from '../implementers/stubs.ts';
import {
  castLiteral,
  isAssignment,
  isFunctionValue,
  isThis,
  isValueDeclaration,
  nameOf,
} from '../syntax.ts';

export interface FoundLiteral {
  node: ts.ObjectLiteralExpression;
  site: ts.Node;
  members: string[];
  /** The members that its own methods read through `this`. */
  reads: string[];
  /**
   * Whether the literal is a test double from which members can be deleted without side effects.
   */
  trimmable: boolean;
}

const DOUBLE_NAME = /mock|fake|stub|spy|dummy|double/i;
const SPY_FACTORY = /^(jest|vi|sinon|jasmine|mock)\.|^(fn|spy|stub|mock)\b/;

/** The declaration that gives the place of an expression its type. */
function receiverOf(scope: FlowScope, node: ts.Node): ts.Node | undefined {
  const { checker, sites } = scope;
  const { parent } = node;
  if (isAssignment(parent)) {
    return originOf(checker, parent.left, sites);
  }
  if (isValueDeclaration(parent)) {
    return parent;
  }
  if (ts.isCallOrNewExpression(parent)) {
    const slot = slotOf(
      checker,
      parent,
      parent.arguments?.findIndex((argument) => argument === node) ?? 0,
      sites,
    );
    return slot.inferred ? receiverOf(scope, parent) : slot.holder;
  }
  if (ts.isPropertyAssignment(parent) || ts.isJsxAttribute(parent)) {
    const property = propertyDeclaration(
      checker.getContextualType(parent.parent),
      nameOf(parent) ?? '',
    );
    return property && sites.has(property) ? property : receiverOf(scope, parent.parent);
  }
  if (ts.isBindingElement(parent)) {
    return propertyDeclaration(
      checker.getTypeAtLocation(parent.parent),
      (parent.propertyName ?? parent.name).getText(),
    );
  }
  const passesThrough = [
    ts.isParenthesizedExpression,
    ts.isConditionalExpression,
    ts.isBinaryExpression,
    ts.isArrayLiteralExpression,
    ts.isJsxExpression,
    ts.isSatisfiesExpression,
  ];
  return passesThrough.some((matches) => matches(parent)) ? receiverOf(scope, parent) : undefined;
}

const valueOf = (property: ts.ObjectLiteralElementLike): ts.Node =>
  ts.isPropertyAssignment(property) ? property.initializer : property;

const isSpy = (value: ts.Node): boolean =>
  ts.isCallExpression(value) && SPY_FACTORY.test(value.getText());

/** Whether leaving the value out has no effect on anything else. */
function isInert(value: ts.Node): boolean {
  if (ts.isFunctionLike(value) || isSpy(value)) {
    return true;
  }
  return (
    !ts.isCallOrNewExpression(value) &&
    !ts.isAwaitExpression(value) &&
    !isAssignment(value) &&
    !value.forEachChild((child) => !isInert(child))
  );
}

/**
 * A literal is a double if it is in a test, has a double's name, or is mostly spies, stubs and
 * data.
 */
function isTestDouble(
  scope: FlowScope,
  literal: ts.ObjectLiteralExpression,
  site: ts.Node,
): boolean {
  const isHollow = (value: ts.Node): boolean =>
    isSpy(value) ||
    !(isFunctionValue(value) || ts.isMethodDeclaration(value)) ||
    stubKind(value) !== undefined;
  const label = `${nameOf(site) ?? ''} ${isValueDeclaration(site) ? site.type?.getText() : ''}`;
  const hollow = literal.properties.map(valueOf).filter(isHollow);
  return (
    isTestFile(fileOf(scope.index, literal)) ||
    DOUBLE_NAME.test(label) ||
    hollow.length * 2 > literal.properties.length
  );
}

/**
 * The members that a literal reads through `this`. If it hands `this` on whole, that is all of
 * them.
 */
function membersReadThroughThis(literal: ts.ObjectLiteralExpression, members: string[]): string[] {
  const names = descendants(literal, isThis).flatMap(({ parent }) =>
    ts.isPropertyAccessExpression(parent) ? [parent.name.text] : members,
  );
  return unique(names).filter((name) => members.includes(name));
}

function describeLiteral(
  scope: FlowScope,
  node: ts.ObjectLiteralExpression,
  site: ts.Node,
): FoundLiteral {
  const names = unique(node.properties.flatMap((property) => nameOf(property) ?? []));
  const members = names.filter((name) => scope.property(String(ts.escapeLeadingUnderscores(name))));
  const canEdit =
    !scope.index.workspace.whyReadOnly(node.getSourceFile().fileName) &&
    !ts.isSatisfiesExpression(node.parent);
  return {
    node,
    site,
    members,
    reads: membersReadThroughThis(node, members),
    trimmable:
      canEdit && node.properties.map(valueOf).every(isInert) && isTestDouble(scope, node, site),
  };
}

export function findLiterals(scope: FlowScope): FoundLiteral[] {
  const { index, checker, aggregate, sites } = scope;
  const members = aggregate.getProperties();
  const requiredCount = members.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).length;
  // Most real doubles are partial, and get past the compiler by a cast.
  const casts = new Map([...scope.typeSites.keys()].map((site) => [castLiteral(site), site]));
  const found: FoundLiteral[] = [];
  for (const node of members.flatMap(({ name }) => index.literalsStartingWith(name))) {
    const mayBeWhole =
      node.properties.length >= requiredCount || node.properties.some(ts.isSpreadAssignment);
    const expected = mayBeWhole ? checker.getContextualType(node) : undefined;
    const isReceived =
      expected && (scope.isAggregate(expected) || ts.isSatisfiesExpression(node.parent));
    const site = casts.get(node) ?? (isReceived ? receiverOf(scope, node) : undefined);
    if (site && sites.has(site)) {
      found.push(describeLiteral(scope, node, site));
    }
  }
  return found;
}
