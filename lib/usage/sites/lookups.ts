// Finds the consumers that have no annotation: they get the value from a hook, a context, a locator or `new`.
import { ts } from 'ts-morph';
import { unique } from '../../util/collections.ts';
import type { FoundBase } from '../aggregate/bases.ts';
import type { Target } from '../aggregate/target.ts';
import { follow } from '../flow/follow.ts';
import { functionHolder } from '../flow/overrides.ts';
import { startTrace, type FlowScope, type Trace } from '../flow/trace.ts';
import { referencesTo } from '../references.ts';
import { encloses, expressionAt, isValueDeclaration, nameOf } from '../syntax.ts';
import type { Mentions } from './mentions.ts';

export interface FoundLookups {
  /** Fields that are initialised with the value, and so can be given an annotation. */
  fields: ts.PropertyDeclaration[];
  /** The calls that hand the value to other code, each with what that code does with it. */
  calls: Map<ts.Node, Trace>;
}

/** The function, or the variable or field, whose name stands for a source of the aggregate because of this mention. */
function sourceAround(mention: ts.Node): ts.Node | undefined {
  const owner = ts.findAncestor(
    mention,
    (node) =>
      ts.isFunctionLike(node) || isValueDeclaration(node) || (ts.isStatement(node) && 'quit'),
  );
  if (!owner || !ts.isFunctionLike(owner)) {
    return owner;
  }
  return functionHolder(owner) ?? (isValueDeclaration(owner.parent) ? owner.parent : undefined);
}

const BINDING = /(^|\.)((re|un)?bind\w*|isBound|to(Service|Constructor)?)$/;

/** For a first look, a name that occurs more often than this is not looked up. Resolving each `get` is most of a type check. */
const COMMON_SOURCE = 60;

/** The call that a name is the callee or an argument of, awaited if it is, unless its result is thrown away. */
function callAround(name: ts.Node): ts.Expression | undefined {
  const { parent } = expressionAt(name);
  if (
    !ts.isCallOrNewExpression(parent) ||
    ts.isDecorator(parent.parent) ||
    ts.isExpressionStatement(parent.parent)
  ) {
    return undefined;
  }
  // Asking the checker about a call is dear. These two kinds are the commonest, and never hand the value to a consumer.
  if (
    ts.isNewExpression(parent)
      ? !ts.isPropertyDeclaration(parent.parent)
      : BINDING.test(parent.expression.getText())
  ) {
    return undefined;
  }
  return ts.isAwaitExpression(parent.parent) ? parent.parent : parent;
}

/** A subclass's instance or a mock has more than the aggregate, which an annotation would take away. */
const isExactly = ({ checker }: FlowScope, target: Target, node: ts.Node): boolean => {
  const type = checker.getNonNullableType(checker.getTypeAtLocation(node));
  return (type.aliasSymbol ?? type.symbol) === target.symbol;
};

export function findLookups(
  scope: FlowScope,
  target: Target,
  bases: FoundBase[],
  mentions: Mentions,
  roughly = false,
): FoundLookups {
  const { index, checker, isAggregate } = scope;
  const isOutside = (node: ts.Node): boolean =>
    !target.declarations.some((declaration) => encloses(declaration, node));
  // A member that returns the aggregate is no source of it, nor once it has moved into a role.
  const isInBase = (node: ts.Node): boolean =>
    bases.some((base) => base.target.declarations.some((one) => encloses(one, node)));
  const sited = new Set<ts.Node>([...scope.typeSites.values()].map(({ mention }) => mention));
  const named = [
    ...mentions.others.filter((mention) => !sited.has(mention)),
    ...mentions.sites.filter(({ derived }) => derived).map(({ mention }) => mention),
  ].filter((mention) => isOutside(mention) && !isInBase(mention));
  const sources = new Set([
    ...(target.symbol.flags & ts.SymbolFlags.Value ? [target.declaration] : []),
    ...named.flatMap((mention) => sourceAround(mention) ?? []),
  ]);
  const traces = new Map<ts.Node, Trace>();
  // A hook that only passes the value on is a source itself, and its callers are the consumers.
  const local: FlowScope = {
    ...scope,
    comparisons: new Map(),
    onReturned: (holder) => sources.add(holder),
  };
  const visit = (call: ts.Node | undefined): void => {
    if (
      !call ||
      traces.has(call) ||
      !isOutside(call) ||
      scope.sites.has(call) ||
      !isAggregate(checker.getTypeAtLocation(call))
    ) {
      return;
    }
    const trace = startTrace(local);
    trace.expressions.add(call);
    traces.set(call, follow(trace));
  };
  for (const { parent } of named) {
    if (ts.isCallExpression(parent)) {
      visit(parent);
    }
  }
  for (const source of sources) {
    const namesakes = index.named(nameOf(source) ?? '');
    const isMember =
      ts.isClassElement(source) || ts.isTypeElement(source) || ts.isObjectLiteralElement(source);
    if (
      isMember &&
      ((roughly && namesakes.length > COMMON_SOURCE) || !namesakes.some(callAround))
    ) {
      continue;
    }
    for (const name of referencesTo(index, source)) {
      visit(callAround(name));
    }
  }

  const fields = unique([...traces.values()].flatMap(({ holders }) => [...holders]))
    .filter(ts.isPropertyDeclaration)
    .filter(
      (field) =>
        field.initializer &&
        !field.type &&
        !(field.flags & ts.NodeFlags.JavaScriptFile) &&
        isExactly(scope, target, field),
    );
  // Those fields were no sites yet when a value was seen to be put into one.
  for (const { assignments, flows } of traces.values()) {
    for (const field of fields) {
      if (assignments.has(field)) {
        flows.set(field, assignments.get(field) ?? field);
      }
    }
  }
  const isConsumer = ([call, { uses, flows }]: [ts.Node, Trace]): boolean =>
    (uses.size > 0 ||
      [...flows.keys()].some((site) => site.getSourceFile() !== call.getSourceFile())) &&
    !ts.isNewExpression(call) &&
    !fields.some((field) => encloses(field, call));
  return { fields, calls: new Map([...traces].filter(isConsumer)) };
}
