// Starts a trace at each site, and then links the traces with each other. `follow.ts` opens with an
// overview of the flow analysis.
import { ts } from 'ts-morph';
import { groupBy } from '../../util/collections.ts';
import { castLiteral, counterpartOf, isProperty, isValueDeclaration } from '../syntax.ts';
import { followCallResult } from './calls.ts';
import { createCarriers } from './carriers.ts';
import { pinCast } from './casts.ts';
import { meetConstraints, meetResultConstraint } from './constraints.ts';
import { follow, followWithWidened } from './follow.ts';
import { assignmentsTo } from './givers.ts';
import { relateToImplementersOfGeneric } from './inheritance.ts';
import { feedImplementations } from './overrides.ts';
import { followCastsOfOwner } from './owner-casts.ts';
import { feedLiteralsOf, followFilledWrappers, sourcesOf } from './shared-wrappers.ts';
import { followIntoListings, relateStructurally } from './structural.ts';
import {
  flowInto,
  need,
  pin,
  startTrace,
  type FlowScope,
  type Trace,
  type TypeSite,
} from './trace.ts';
import { pinIfArgumentsIsUsed } from './untyped.ts';

/** Pins a value that is put into a holder whose type no site decides. */
function pinAsStranded(trace: Trace, holder: ts.Node, at: ts.Node): void {
  const isPassed = ts.isParameter(holder) || ts.isNewExpression(holder);
  if (ts.isAssertionExpression(at)) {
    pinCast(trace, at);
  } else {
    pin(trace, isPassed ? 'passed-as-aggregate' : 'stored-as-aggregate', at);
  }
}

/**
 * A value put into an unannotated variable must fit the sites from which that variable took its
 * type.
 */
export function flowIntoAssigned(trace: Trace, traces: Map<ts.Node, Trace>): void {
  for (const [holder, at] of trace.assignments) {
    const sources = sourcesOf(holder, traces);
    for (const site of sources) {
      flowInto(trace, site, at);
    }
    if (!sources.length) {
      pinAsStranded(trace, holder, at);
    }
  }
}

function startAtTypeSite(shared: FlowScope, { kind, node, keys, typed }: TypeSite): Trace {
  const { checker, aggregate } = shared;
  let scope = shared;
  if (kind === 'constraint') {
    // Under `<S extends Store>`, a value of type `S` counts as the aggregate.
    const types = [aggregate, checker.getTypeAtLocation(node)];
    const targets = types.map((type) => ({ type, symbol: type.aliasSymbol ?? type.symbol }));
    scope = { ...shared, ...createCarriers(checker, targets) };
  }
  const trace = startTrace(scope);
  for (const key of keys) {
    const member = need(trace, key, node);
    // The `Pick` of a view would be read-only, and its values are not followed.
    if (
      member &&
      ts.isTypeReferenceNode(node) &&
      member.flags & ts.SymbolFlags.PropertyOrAccessor
    ) {
      trace.writes.add(key);
    }
  }
  for (const holder of typed.filter(isValueDeclaration)) {
    trace.holders.add(holder);
  }
  if (ts.isCallOrNewExpression(node)) {
    followCallResult(trace, node);
  } else if (ts.isExpression(node)) {
    trace.expressions.add(node);
  }
  return trace;
}

/** `proxies` are the other declarations that take their type from the site. */
function startAtDeclaration(
  scope: FlowScope,
  site: ts.Node,
  proxies: ts.Node[],
  roughly: boolean,
): Trace {
  const trace = startTrace(scope);
  for (const holder of [site, ...proxies]) {
    trace.holders.add(holder);
  }
  if (ts.isParameter(site)) {
    feedImplementations(trace, site);
    pinIfArgumentsIsUsed(trace, site);
    // A getter without an annotation has its setter's type.
    const getter = ts.isSetAccessor(site.parent) && counterpartOf(site.parent);
    if (getter && !getter.type) {
      trace.holders.add(getter);
    }
  }
  if (ts.hasOnlyExpressionInitializer(site)) {
    meetResultConstraint(trace, site);
  }
  if (!roughly) {
    feedLiteralsOf(trace, site);
  }
  if (isProperty(site) && !roughly) {
    relateStructurally(trace, site);
    followIntoListings(trace, site);
    relateToImplementersOfGeneric(trace, site);
    followCastsOfOwner(trace, site);
    trace.isFilled ||= ts.isPropertySignature(site) && assignmentsTo(scope.index, site).length > 0;
  }
  return trace;
}

/** Stops treating a node as a site. It keeps the aggregate, so each flow into it becomes a pin. */
function dropSite(scope: FlowScope, traces: Map<ts.Node, Trace>, site: ts.Node): void {
  scope.sites.delete(site);
  scope.typeSites.delete(site);
  traces.delete(site);
  for (const trace of traces.values()) {
    const at = trace.flows.get(site);
    if (at) {
      trace.flows.delete(site);
      const isPassed = at.parent === site || !ts.isExpression(site);
      pin(trace, isPassed ? 'passed-as-aggregate' : 'stored-as-aggregate', at);
    }
  }
}

/**
 * Drops the type sites of which nothing is needed. Such a type argument says what something is, and
 * not what is needed of it. Dropping one site may leave another without a flow.
 */
function dropNeedless(scope: FlowScope, traces: Map<ts.Node, Trace>): void {
  const isNeedless = (site: ts.Node, { uses, flows }: Trace): boolean =>
    // The cast of a value says what that value is, so it narrows only along with the value's site.
    ts.isAssertionExpression(site) && !castLiteral(site)
      ? ![...traces.values()].some(({ ties }) => ties.has(site))
      : scope.typeSites.has(site) && !uses.size && !flows.size;
  const findNeedless = (): ts.Node | undefined =>
    [...traces].find(([site, trace]) => isNeedless(site, trace))?.[0];
  for (let site = findNeedless(); site; site = findNeedless()) {
    dropSite(scope, traces, site);
  }
}

function flowFromFeeders(site: ts.Node, { fedBy }: Trace, traces: Map<ts.Node, Trace>): void {
  for (const [feeder, at] of fedBy) {
    const trace = traces.get(feeder);
    if (trace) {
      flowInto(trace, site, at);
    }
  }
}

/** Tied sites must get the same type, so a flow between them gets a flow back. */
function flowBackAlongTies(traces: Map<ts.Node, Trace>): void {
  for (const [site, { ties, flows }] of traces) {
    for (const other of ties) {
      const at = flows.get(other);
      const flowsBack = traces.get(other)?.flows;
      if (at && flowsBack && !flowsBack.has(site)) {
        flowsBack.set(site, at);
      }
    }
  }
}

/**
 * Follows the value of every site. For a first look, `roughly` skips the slowest and rarest kinds
 * of flow: those of whole objects, into shared wrappers, and back through casts.
 */
export function traceSites(scope: FlowScope, roughly = false): Map<ts.Node, Trace> {
  const traces = new Map<ts.Node, Trace>();
  const proxies = groupBy(scope.standsFor.keys(), (proxy) => scope.standsFor.get(proxy));
  for (const site of scope.sites) {
    if (scope.standsFor.has(site)) {
      continue;
    }
    const typeSite = scope.typeSites.get(site);
    const trace = typeSite
      ? startAtTypeSite(scope, typeSite)
      : startAtDeclaration(scope, site, proxies.get(site) ?? [], roughly);
    meetConstraints(trace, site);
    traces.set(site, roughly ? follow(trace) : followWithWidened(trace));
  }
  if (!roughly) {
    followFilledWrappers(traces);
  }
  for (const [site, trace] of traces) {
    flowIntoAssigned(trace, traces);
    flowFromFeeders(site, trace, traces);
  }
  for (const [site, trace] of traces) {
    trace.flows.delete(site);
  }
  dropNeedless(scope, traces);
  flowBackAlongTies(traces);
  return traces;
}
