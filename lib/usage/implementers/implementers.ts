// Finds the classes that implement the aggregate, their stubs, and where their instances go.
import { ts } from 'ts-morph';
import type { Implementer } from '../../model/usage.ts';
import { descendants, hasModifier } from '../../util/tree.ts';
import { CALLED_UNNAMED, memberName } from '../aggregate/members.ts';
import type { Target } from '../aggregate/target.ts';
import { createCarriers } from '../flow/carriers.ts';
import { follow } from '../flow/follow.ts';
import { flowIntoAssigned } from '../flow/trace-sites.ts';
import { pin, startTrace, type FlowScope, type Trace } from '../flow/trace.ts';
import { isReadUntyped } from '../flow/untyped.ts';
import type { ProgramIndex } from '../program-index.ts';
import { referencesTo } from '../references.ts';
import { isInjectionPoint } from '../sites/injection.ts';
import {
  decoratorsOf,
  expressionAt,
  heritageOf,
  isImplemented,
  isThis,
  isValueDeclaration,
  lineAt,
} from '../syntax.ts';
import { stubKind } from './stubs.ts';

type FoundStub = Implementer['stubs'][number] & { declarations: ts.Declaration[] };

export interface FoundImplementer {
  node: ts.ClassLikeDeclaration;
  stubs: FoundStub[];
}

/** Whether a superclass has code for this member, or might have. */
function inheritsCode(
  checker: ts.TypeChecker,
  node: ts.ClassLikeDeclaration,
  name: string,
): boolean {
  return heritageOf(node)
    .filter((base) => !isImplemented(base))
    .map((base) => checker.getTypeAtLocation(base))
    .some(
      (base) =>
        base.flags & ts.TypeFlags.Any ||
        base
          .getProperty(name)
          ?.declarations?.some((one) => !hasModifier(one, ts.ModifierFlags.Abstract)),
    );
}

/** The class's own implementation of a member, if that is a stub. */
function stubOf(
  checker: ts.TypeChecker,
  node: ts.ClassLikeDeclaration,
  member: ts.Symbol,
): FoundStub | undefined {
  const property = checker.getTypeAtLocation(node).getProperty(member.name);
  const declarations = property?.declarations?.filter(({ parent }) => parent === node) ?? [];
  // Overload signatures have no body, and an accessor pair has two.
  const kinds = declarations
    .filter((one) => !ts.isMethodDeclaration(one) || one.body)
    .map(stubKind);
  const [kind] = kinds;
  if (!kind || !kinds.every(Boolean)) {
    return undefined;
  }
  const overrides = inheritsCode(checker, node, member.name);
  // An override that does nothing switches the inherited code off, so it is not a stub.
  if (overrides && kind !== 'throws') {
    return undefined;
  }
  const line = lineAt(node.getSourceFile(), declarations[0].getStart());
  return { member: memberName(member), kind, line, declarations, ...(overrides && { overrides }) };
}

export function findImplementers(index: ProgramIndex, target: Target): FoundImplementer[] {
  return index
    .subtypesOf(target.symbol)
    .filter(ts.isClassLike)
    .map((node) => ({
      node,
      stubs: target.type
        .getProperties()
        .flatMap((member) => stubOf(index.checker, node, member) ?? []),
    }));
}

/**
 * Starts the trace at each `new` of the class, and at each declaration that has the class in its
 * type. Returns whether the class itself is handed on: to a container, which can put an instance
 * anywhere, or to a factory.
 */
function startAtReferences(trace: Trace, node: ts.ClassLikeDeclaration): boolean {
  const { index, sites } = trace.scope;
  let isHandedOn = false;
  for (const name of referencesTo(index, node)) {
    const { parent } = expressionAt(name);
    const declaration = ts.findAncestor(
      parent,
      (outer) => !ts.isTypeNode(outer) && !ts.isQualifiedName(outer),
    );
    if (ts.isNewExpression(parent) && parent.expression === expressionAt(name)) {
      trace.expressions.add(parent);
    } else if (declaration !== parent && declaration && isValueDeclaration(declaration)) {
      trace.holders.add(declaration);
    } else if (
      ts.isCallOrNewExpression(parent) ||
      ts.isArrayLiteralExpression(parent) ||
      ts.isObjectLiteralElement(parent) ||
      isValueDeclaration(parent)
    ) {
      isHandedOn = true;
      if (![...sites].some(isInjectionPoint)) {
        pin(trace, 'untraceable', name);
      }
    }
  }
  return isHandedOn;
}

/** Follows the instances of a class as if they were the values of a site. */
export function traceInstances(
  shared: FlowScope,
  target: Target,
  { node, stubs }: FoundImplementer,
  traces: Map<ts.Node, Trace>,
): Trace {
  const { checker, index, sites } = shared;
  const type = checker.getTypeAtLocation(node);
  const trace = startTrace({
    ...shared,
    ...createCarriers(checker, [target, { symbol: type.symbol, type }]),
    comparisons: new Map(),
    followsAnnotated: true,
  });
  if (!ts.isClassDeclaration(node) || index.subtypesOf(type.symbol).length) {
    pin(trace, 'untraceable', node);
  }
  for (const self of descendants(node, isThis)) {
    trace.expressions.add(self);
  }
  const isHandedOn = startAtReferences(trace, node);
  flowIntoAssigned(follow(trace), traces);

  // A container may put an instance into any site that it fills.
  const mayBeRegistered = isHandedOn || decoratorsOf(node).length > 0;
  if (mayBeRegistered) {
    for (const site of [...sites].filter(isInjectionPoint)) {
      if (!trace.flows.has(site)) {
        trace.flows.set(site, site);
      }
    }
  }
  if (stubs.some(({ member }) => CALLED_UNNAMED.has(member) || isReadUntyped(index, member))) {
    trace.escapes = true;
  }
  return trace;
}
