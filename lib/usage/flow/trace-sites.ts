import { ts } from 'ts-morph';
import { groupBy } from '../../util/collections.ts';
import { counterpartOf, isProperty, isValueDeclaration } from '../syntax.ts';
import { meetResultConstraint } from './calls.ts';
import { createCarriers } from './carriers.ts';
import { follow } from './follow.ts';
import { feedImplementations } from './overrides.ts';
import { relateStructurally } from './structural.ts';
import { need, pin, startTrace, type FlowScope, type Trace, type TypeSite } from './trace.ts';
import { pinIfArgumentsIsUsed } from './untyped.ts';

/** A value put into an unannotated variable must fit the sites from which that variable took its type. */
export function flowIntoAssigned(trace: Trace, traces: Map<ts.Node, Trace>): void {
  for (const [holder, at] of trace.assignments) {
    const sources = [...traces].filter(
      ([, other]) => other.holders.has(holder) || other.expressions.has(holder),
    );
    for (const [site] of sources) {
      if (!trace.flows.has(site)) {
        trace.flows.set(site, at);
      }
    }
    if (!sources.length) {
      pin(
        trace,
        ts.isParameter(holder) || ts.isNewExpression(holder)
          ? 'passed-as-aggregate'
          : 'stored-as-aggregate',
        at,
      );
    }
  }
}

function startAtTypeSite(shared: FlowScope, { kind, node, keys, typed }: TypeSite): Trace {
  const { checker, aggregate } = shared;
  const types = kind === 'constraint' ? [aggregate, checker.getTypeAtLocation(node)] : [];
  const own = types.length
    ? createCarriers(
        checker,
        types.map((type) => ({ type, symbol: type.aliasSymbol ?? type.symbol })),
      )
    : {};
  const trace = startTrace({ ...shared, ...own });
  for (const key of keys) {
    need(trace, key, node);
  }
  for (const holder of typed.filter(isValueDeclaration)) {
    trace.holders.add(holder);
  }
  if (ts.isExpression(node)) {
    trace.expressions.add(node);
  }
  return trace;
}

/** A type argument of which nothing is asked says what something is, and not what is needed of it. It is no site. */
function dropNeedless({ sites, typeSites }: FlowScope, traces: Map<ts.Node, Trace>): void {
  const isNeedless = ([site, { uses, flows }]: [ts.Node, Trace]): boolean =>
    typeSites.has(site) && !uses.size && !flows.size;
  for (let found; (found = [...traces].find(isNeedless));) {
    const [site] = found;
    for (const all of [sites, typeSites, traces]) {
      all.delete(site);
    }
    for (const trace of traces.values()) {
      const at = trace.flows.get(site);
      if (at && trace.flows.delete(site)) {
        pin(
          trace,
          at.parent === site || !ts.isExpression(site)
            ? 'passed-as-aggregate'
            : 'stored-as-aggregate',
          at,
        );
      }
    }
  }
}

/** Follows the value of every site. `roughly` skips the dearest and rarest kind of flow, for a first look. */
export function traceSites(scope: FlowScope, roughly = false): Map<ts.Node, Trace> {
  const traces = new Map<ts.Node, Trace>();
  const proxies = groupBy(scope.standsFor.keys(), (proxy) => scope.standsFor.get(proxy));
  for (const site of scope.sites) {
    if (scope.standsFor.has(site)) {
      continue;
    }
    const typeSite = scope.typeSites.get(site);
    if (typeSite) {
      traces.set(site, follow(startAtTypeSite(scope, typeSite)));
      continue;
    }
    const trace = startTrace(scope);
    for (const holder of [site, ...(proxies.get(site) ?? [])]) {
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
    if (isProperty(site) && !roughly) {
      relateStructurally(trace, site);
    }
    traces.set(site, follow(trace));
  }
  for (const [site, trace] of traces) {
    flowIntoAssigned(trace, traces);
    trace.flows.delete(site);
  }
  dropNeedless(scope, traces);
  for (const [site, { ties, flows }] of traces) {
    for (const other of ties) {
      if (flows.has(other) && !traces.get(other)?.flows.has(site)) {
        traces.get(other)?.flows.set(site, flows.get(other) ?? site);
      }
    }
  }
  return traces;
}
