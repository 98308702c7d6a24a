import { ts } from 'ts-morph';
import { groupBy } from '../../util/collections.ts';
import { counterpartOf, isProperty } from '../syntax.ts';
import { meetResultConstraint } from './calls.ts';
import { follow } from './follow.ts';
import { feedImplementations } from './overrides.ts';
import { relateStructurally } from './structural.ts';
import { pin, startTrace, type FlowScope, type Trace } from './trace.ts';
import { pinIfArgumentsIsUsed } from './untyped.ts';

/** A value put into an unannotated variable must fit the sites from which that variable took its type. */
export function flowIntoAssigned(trace: Trace, traces: Map<ts.Node, Trace>): void {
  for (const [holder, at] of trace.assignments) {
    const sources = [...traces].filter(([, other]) => other.holders.has(holder) || other.expressions.has(holder));
    for (const [site] of sources) if (!trace.flows.has(site)) trace.flows.set(site, at);
    if (!sources.length)
      pin(trace, ts.isParameter(holder) || ts.isNewExpression(holder) ? 'passed-as-aggregate' : 'stored-as-aggregate', at);
  }
}

/** Follows the value of every site. `roughly` skips the dearest and rarest kind of flow, for measuring only. */
export function traceSites(scope: FlowScope, roughly = false): Map<ts.Node, Trace> {
  const traces = new Map<ts.Node, Trace>();
  const proxies = groupBy(scope.standsFor.keys(), (proxy) => scope.standsFor.get(proxy));
  for (const site of scope.sites) {
    if (scope.standsFor.has(site)) continue;
    const trace = startTrace(scope);
    for (const holder of [site, ...(proxies.get(site) ?? [])]) trace.holders.add(holder);
    if (ts.isParameter(site)) {
      feedImplementations(trace, site);
      pinIfArgumentsIsUsed(trace, site);
      // A getter without an annotation has its setter's type.
      const getter = ts.isSetAccessor(site.parent) && counterpartOf(site.parent);
      if (getter && !getter.type) trace.holders.add(getter);
    }
    if (ts.hasOnlyExpressionInitializer(site)) meetResultConstraint(trace, site);
    if (isProperty(site) && !roughly) relateStructurally(trace, site);
    traces.set(site, follow(trace));
  }
  for (const [site, trace] of traces) {
    flowIntoAssigned(trace, traces);
    trace.flows.delete(site);
  }
  return traces;
}
