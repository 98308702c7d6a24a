// Follows what is put into a wrapper back to everything else that has the same wrapper. The rest of
// the analysis goes forwards, from `all` into `list` here. But `add` fills the list, so the values
// also go the other way:
//
//   function add(list: Store[], store: Store) { list.push(store); }
//   const all: Store[] = [];
//   add(all, open());
//   all[0].put();
//
// `list` is filled, so its givers are looked up (`givers.ts`). The only one is `all`, so `list`
// gets a flow into `all`, which is then filled in turn. All three sites now need `put`. A generic
// interface works the same way: a filled `Mapper<Store>` needs what each of its implementers reads.
import { ts } from 'ts-morph';
import { reachable } from '../../util/collections.ts';
import { isFromLibrary, isFunctionValue, isProperty, nameOf, partsOf } from '../syntax.ts';
import { typeArgumentsOf } from './carriers.ts';
import { followWithWidened } from './follow.ts';
import { namesakesOf } from './functions.ts';
import { giversOf } from './givers.ts';
import { declares, membersBehind } from './handovers.ts';
import { propertiesBehindCasts } from './owner-casts.ts';
import { feedArguments, feedOrigin, feedReceiver, feedShape } from './receivers.ts';
import { relate } from './relate.ts';
import { flowInto, pin, type FlowScope, type Trace } from './trace.ts';

/** The object literals that are written as this generic type, with whatever type arguments. */
function literalsOf({ scope: { index, checker } }: Trace, wrapper: ts.Type): ts.Node[] {
  const identityOf = (type: ts.Type): ts.Symbol | undefined => type.aliasSymbol ?? type.symbol;
  return wrapper
    .getProperties()
    .flatMap(({ name }) => namesakesOf(index, name).inLiterals)
    .map(({ parent }) => parent)
    .filter(ts.isObjectLiteralExpression)
    .filter((literal) => {
      const expected = checker.getContextualType(literal);
      return expected && partsOf(expected).some((part) => identityOf(part) === identityOf(wrapper));
    });
}

/**
 * The generic types that a type is, or has in its lists and maps. Such a type may contain itself.
 */
function wrappersIn({ checker, carries, isAggregate }: FlowScope, type: ts.Type): ts.Type[] {
  const isBuiltIn = (part: ts.Type): boolean =>
    isFromLibrary((part.aliasSymbol ?? part.symbol)?.declarations?.[0]);
  const partsThatCarry = (whole: ts.Type): ts.Type[] =>
    partsOf(whole).filter((part) => carries(part) && !isAggregate(part));
  const all = reachable(partsThatCarry(type), (part) =>
    isBuiltIn(part) ? typeArgumentsOf(checker, part).flatMap(partsThatCarry) : [],
  );
  return [...all].filter((part) => !isBuiltIn(part));
}

/** Feeds every class and literal that implements a wrapper, whether or not it gets here today. */
function feedImplementers(trace: Trace, wrapper: ts.Type): void {
  const { index, checker } = trace.scope;
  const classes = index.subtypesOf(wrapper.aliasSymbol ?? wrapper.symbol).filter(ts.isClassLike);
  for (const implementer of [...classes, ...literalsOf(trace, wrapper)]) {
    const type = checker.getTypeAtLocation(implementer);
    // A generic class can only read what its constraint offers, whatever it is made for.
    const isGenericClass = ts.isClassLike(implementer) && implementer.typeParameters !== undefined;
    if (isGenericClass || checker.isTypeAssignableTo(type, wrapper)) {
      feedShape(trace, wrapper, type, (implementer as ts.NamedDeclaration).name ?? implementer);
    }
  }
}

/**
 * Follows what is put into the wrapper that a declaration holds to where that wrapper comes from.
 */
function feedGivers(trace: Trace, site: ts.Node, type: ts.Type): void {
  const { values, unknown } = giversOf(trace.scope.index, site);
  for (const value of values) {
    feedReceiver(trace, type, value);
  }
  for (const node of unknown) {
    pin(trace, 'shared-wrapper', node);
  }
}

/**
 * A member has the wrapper of the member that it overrides or implements, and a parameter has that
 * of the parameter which it stands in for. Such a flow has a declaration as its place.
 */
function feedRelatives(trace: Trace, site: ts.Node, traces: Map<ts.Node, Trace>): void {
  for (const [other, { flows }] of traces) {
    const at = flows.get(site);
    const isStandIn = at === site && ts.isParameter(site) && ts.isParameter(other);
    const isOverride = (at === site || at === other) && isProperty(other);
    if (at && (isStandIn || isOverride)) {
      flowInto(trace, other, at);
      trace.fills.add(other);
    }
  }
}

/** An interface only describes an object. What is written to its property lands in the real one. */
function feedRealProperties(trace: Trace, site: ts.PropertySignature, type: ts.Type): void {
  const { index, checker, carries } = trace.scope;
  const owner = checker.getTypeAtLocation(site.parent);
  const inSubtypes = index.subtypesOf(owner.aliasSymbol ?? owner.symbol).flatMap((subtype) => {
    const behind = checker.getTypeAtLocation(subtype).getProperty(nameOf(site) ?? '');
    return behind && !declares(behind, site)
      ? [{ at: behind.declarations?.[0] ?? subtype, behind }]
      : [];
  });
  const handedOver = [...membersBehind(trace.scope, site), ...propertiesBehindCasts(index, site)];
  for (const { at, behind } of [...inSubtypes, ...handedOver]) {
    const real = checker.getTypeOfSymbol(behind);
    const holder = behind.declarations?.[0];
    if (carries(real)) {
      feedOrigin(trace, type, holder, at);
    } else if (!(real.flags & ts.TypeFlags.Any) && checker.isTypeAssignableTo(type, real)) {
      // A real property that takes only a subtype is not safe to write to today either.
      relate(trace, type, real, { holder, at });
    }
  }
}

function fillSite(trace: Trace, site: ts.Node, traces: Map<ts.Node, Trace>): void {
  const { checker, isAggregate } = trace.scope;
  const type = checker.getNonNullableType(checker.getTypeAtLocation(site));
  if (ts.isPropertySignature(site)) {
    feedRealProperties(trace, site, type);
  }
  if (isAggregate(type) && !type.isUnionOrIntersection()) {
    return;
  }
  for (const wrapper of wrappersIn(trace.scope, type)) {
    feedImplementers(trace, wrapper);
  }
  if (ts.isCallOrNewExpression(site)) {
    feedArguments(trace, site);
  } else if (ts.isAssertionExpression(site)) {
    feedReceiver(trace, type, site.expression);
  } else {
    feedGivers(trace, site, type);
    feedRelatives(trace, site, traces);
  }
}

/** A literal that is written as the site's wrapper takes its parameters' types from the site. */
export function feedLiteralsOf(trace: Trace, site: ts.Node): void {
  const { checker, index, isAggregate } = trace.scope;
  const type = checker.getNonNullableType(checker.getTypeAtLocation(site));
  if (isAggregate(type) || isFromLibrary(type.symbol?.declarations?.[0])) {
    return;
  }
  for (const value of giversOf(index, site).values) {
    if (ts.isObjectLiteralExpression(value) || isFunctionValue(value)) {
      feedReceiver(trace, type, value);
    }
  }
}

/** The sites whose value a declaration or an expression gets, and so takes its type from. */
export const sourcesOf = (node: ts.Node, traces: Map<ts.Node, Trace>): ts.Node[] =>
  [...traces]
    .filter(([, { holders, expressions }]) => holders.has(node) || expressions.has(node))
    .map(([site]) => site);

/** A holder without an annotation has the wrapper of the sites from which it takes its type. */
function resolveShared(trace: Trace, traces: Map<ts.Node, Trace>): void {
  for (const [holder, at] of trace.sharedWith) {
    const sources = sourcesOf(holder, traces);
    for (const site of sources) {
      flowInto(trace, site, at);
      trace.fills.add(site);
    }
    if (!sources.length) {
      pin(trace, 'shared-wrapper', at);
    }
  }
}

export function followFilledWrappers(traces: Map<ts.Node, Trace>): void {
  const filled = new Set<ts.Node>();
  const addFilledBy = (site: ts.Node, trace: Trace): void => {
    resolveShared(trace, traces);
    for (const other of [...(trace.isFilled ? [site] : []), ...trace.fills]) {
      filled.add(other);
    }
  };
  for (const [site, trace] of traces) {
    addFilledBy(site, trace);
  }
  // The loop also visits the sites that it adds.
  for (const site of filled) {
    const trace = traces.get(site);
    if (trace) {
      fillSite(trace, site, traces);
      addFilledBy(site, followWithWidened(trace));
    }
  }
}
