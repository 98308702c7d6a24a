// Finds the consumers that have no annotation, because they get the value from a hook, a context, a
// locator or `new`:
//
//   function useStore(): Store { ... }       // a source
//   function Page() { useStore().list(); }   // a lookup that needs `list`
import { ts } from 'ts-morph';
import { unique } from '../../util/collections.ts';
import type { FoundBase } from '../aggregate/bases.ts';
import type { Target } from '../aggregate/target.ts';
import { follow } from '../flow/follow.ts';
import { functionHolder } from '../flow/functions.ts';
import { startTrace, type FlowScope, type Trace } from '../flow/trace.ts';
import { referencesTo } from '../references.ts';
import { encloses, expressionAt, isValueDeclaration, nameOf } from '../syntax.ts';
import type { MentionNode, Mentions } from './mentions.ts';

export interface FoundLookups {
  /** Fields that are initialised with the value, and so can be given an annotation. */
  fields: ts.PropertyDeclaration[];
  /** The calls that hand the value to other code, each with what that code does with it. */
  calls: Map<ts.Node, Trace>;
}

/** The function, variable or field that this mention makes a source of the aggregate. */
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

/** The calls that register something with a container, such as `bind(Store).to(SqlStore)`. */
const BINDING = /(^|\.)((re|un)?bind\w*|isBound|to(Service|Constructor)?)$/;

/**
 * For a first look, a member whose name occurs more often than this is not looked up. Resolving
 * every `get` would take most of the time of a type check.
 */
const COMMON_SOURCE = 60;

/**
 * The call that has this name as its callee or an argument, with its `await` if it has one. A call
 * whose result is thrown away does not count.
 */
function callAround(name: ts.Node): ts.Expression | undefined {
  const { parent } = expressionAt(name);
  if (
    !ts.isCallOrNewExpression(parent) ||
    ts.isDecorator(parent.parent) ||
    ts.isExpressionStatement(parent.parent)
  ) {
    return undefined;
  }
  // Asking the checker about a call is slow. The two commonest kinds never hand the value to a
  // consumer: a `new` that does not initialise a field, and a registration with a container.
  const servesNoConsumer = ts.isNewExpression(parent)
    ? !ts.isPropertyDeclaration(parent.parent)
    : BINDING.test(parent.expression.getText());
  if (servesNoConsumer) {
    return undefined;
  }
  return ts.isAwaitExpression(parent.parent) ? parent.parent : parent;
}

/**
 * Whether the node's type is the aggregate and no more. A subclass's instance or a mock has more
 * members, which an annotation would take away.
 */
const isExactly = ({ checker }: FlowScope, target: Target, node: ts.Node): boolean => {
  const type = checker.getNonNullableType(checker.getTypeAtLocation(node));
  return (type.aliasSymbol ?? type.symbol) === target.symbol;
};

const isWithin = ({ declarations }: Target, node: ts.Node): boolean =>
  declarations.some((declaration) => encloses(declaration, node));

/** The mentions that may mark a source: those that are neither plain annotations nor type sites. */
function sourceMentions(
  scope: FlowScope,
  target: Target,
  bases: FoundBase[],
  mentions: Mentions,
): MentionNode[] {
  const inTypeSites = new Set<ts.Node>([...scope.typeSites.values()].map(({ mention }) => mention));
  // A member that returns the aggregate is no source of it, also after the member has moved into a
  // role.
  const owners = [target, ...bases.map((base) => base.target)];
  return [
    ...mentions.others.filter((mention) => !inTypeSites.has(mention)),
    ...mentions.sites.filter(({ derived }) => derived).map(({ mention }) => mention),
  ].filter((mention) => !owners.some((owner) => isWithin(owner, mention)));
}

/** Whether it pays to resolve the references to a source. Those to a member are slow to find. */
function isWorthResolving({ index }: FlowScope, source: ts.Node, roughly: boolean): boolean {
  const namesakes = index.named(nameOf(source) ?? '');
  const isMember =
    ts.isClassElement(source) || ts.isTypeElement(source) || ts.isObjectLiteralElement(source);
  if (!isMember) {
    return true;
  }
  const isTooCommon = roughly && namesakes.length > COMMON_SOURCE;
  return !isTooCommon && namesakes.some(callAround);
}

/** Follows the result of each call that gets the aggregate from a source. */
function traceCalls(
  scope: FlowScope,
  target: Target,
  mentions: MentionNode[],
  roughly: boolean,
): Map<ts.Node, Trace> {
  const { index, checker, isAggregate } = scope;
  const sources = new Set([
    ...(target.symbol.flags & ts.SymbolFlags.Value ? [target.declaration] : []),
    ...mentions.flatMap((mention) => sourceAround(mention) ?? []),
  ]);
  const traces = new Map<ts.Node, Trace>();
  // A hook that only passes the value on is a source itself, and its callers are the consumers.
  const lookupScope: FlowScope = {
    ...scope,
    comparisons: new Map(),
    onReturned: (holder) => sources.add(holder),
  };
  const visit = (call: ts.Node | undefined): void => {
    if (!call || traces.has(call) || isWithin(target, call) || scope.sites.has(call)) {
      return;
    }
    if (isAggregate(checker.getTypeAtLocation(call))) {
      const trace = startTrace(lookupScope);
      trace.expressions.add(call);
      traces.set(call, follow(trace));
    }
  };
  for (const { parent } of mentions) {
    if (ts.isCallExpression(parent)) {
      visit(parent);
    }
  }
  for (const source of sources) {
    if (isWorthResolving(scope, source, roughly)) {
      for (const name of referencesTo(index, source)) {
        visit(callAround(name));
      }
    }
  }
  return traces;
}

export function findLookups(
  scope: FlowScope,
  target: Target,
  bases: FoundBase[],
  mentions: Mentions,
  roughly = false,
): FoundLookups {
  const traces = traceCalls(scope, target, sourceMentions(scope, target, bases, mentions), roughly);
  const canBeAnnotated = (field: ts.PropertyDeclaration): boolean =>
    field.initializer !== undefined &&
    !field.type &&
    !(field.flags & ts.NodeFlags.JavaScriptFile) &&
    isExactly(scope, target, field);
  const fields = unique([...traces.values()].flatMap(({ holders }) => [...holders]))
    .filter(ts.isPropertyDeclaration)
    .filter(canBeAnnotated);
  // The fields become sites only now, so the traces recorded a flow into one as an assignment.
  for (const { assignments, flows } of traces.values()) {
    for (const field of fields) {
      const at = assignments.get(field);
      if (at) {
        flows.set(field, at);
      }
    }
  }
  const isConsumer = ([call, { uses, flows }]: [ts.Node, Trace]): boolean => {
    const leavesFile = [...flows.keys()].some(
      (site) => site.getSourceFile() !== call.getSourceFile(),
    );
    const initialisesField = fields.some((field) => encloses(field, call));
    return (uses.size > 0 || leavesFile) && !ts.isNewExpression(call) && !initialisesField;
  };
  return { fields, calls: new Map([...traces].filter(isConsumer)) };
}
