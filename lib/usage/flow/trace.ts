// A trace is the record of following one site's value. The other files of this folder add to it.
// `follow.ts` drives them, and opens with an example.
import { ts } from 'ts-morph';
import type { ReasonCode } from '../../model/reasons.ts';
import { cached, unique } from '../../util/collections.ts';
import { isPublic, isReadonly, memberName } from '../aggregate/members.ts';
import type { ProgramIndex } from '../program-index.ts';
import type { MentionNode } from '../sites/mentions.ts';
import { partsOf } from '../syntax.ts';
import type { Carriers } from './carriers.ts';
import { changedBy, isChangedByCallee, isChangedReflectively, isWrittenAt } from './writes.ts';

/** A site that is not an annotation, such as `mock<Store>()`. */
export interface TypeSite {
  kind: 'type-argument' | 'cast' | 'operator' | 'constraint';
  /** The call, the cast, the operator or the type parameter. */
  node: ts.Node;
  mention: MentionNode;
  /** The members that the site itself names, as `Pick<Store, 'get'>` names `get`. */
  keys: string[];
  /**
   * For a constraint: the declarations and functions that have the type parameter as their type.
   * For a `defineModel`: the prop that it declares.
   */
  typed: ts.Node[];
}

/** What all traces of one aggregate share. */
export interface FlowScope extends Carriers {
  index: ProgramIndex;
  checker: ts.TypeChecker;
  aggregate: ts.Type;
  sites: Set<ts.Node>;
  /** The sites that are not annotations. They are in `sites` too. */
  typeSites: Map<ts.Node, TypeSite>;
  /**
   * Maps a declaration to the site that decides its type. The declaration is either a generated
   * copy of the site's annotation, or has a type parameter whose constraint is the site.
   */
  standsFor: Map<ts.Node, ts.Node>;
  /** For each comparison or generic call, the traces whose values meet there. */
  comparisons: Map<ts.Node, Set<Trace>>;
  /** The members that sites of other aggregates are about to be narrowed to, by site id. */
  narrowedElsewhere?: ReadonlyMap<string, string[]>;
  /**
   * Whether to follow the value into annotated declarations too. This is for the instances of a
   * class, whose type is not about to change.
   */
  followsAnnotated?: boolean;
  /**
   * If this is set, the walk stops where a named function returns the value, and calls this with
   * that function.
   */
  onReturned?: (holder: ts.Node) => void;
}

export interface Trace {
  scope: FlowScope;
  /** The members that are needed of the value. */
  uses: Set<string>;
  /** Those of them that are assigned, incremented or deleted. */
  writes: Set<string>;
  /** The sites that the value flows into, each with the code that puts it there. */
  flows: Map<ts.Node, ts.Node>;
  /**
   * The sites among `flows` that must get the very same type as this site, because the value is
   * inside a wrapper such as a mock.
   */
  ties: Set<ts.Node>;
  /** The members that the code asks of a value whose type does not have them. */
  lacks: Set<string>;
  pins: { code: ReasonCode; node: ts.Node; detail?: string }[];
  /** The declarations that take their type from the site. The set grows during the walk. */
  holders: Set<ts.Node>;
  /** The expressions that carry the value. The set grows during the walk. */
  expressions: Set<ts.Node>;
  /**
   * The unannotated declarations that the value is put into, but whose type comes from something
   * else. Each maps to the code that puts the value there.
   */
  assignments: Map<ts.Node, ts.Node>;
  /** Whether the site holds a wrapper, and the code puts a value into that wrapper. */
  isFilled: boolean;
  /** The sites among `flows` that hold a wrapper which the value is put into. */
  fills: Set<ts.Node>;
  /**
   * The declarations that have such a wrapper too, but are no sites. Each maps to the code that
   * takes the wrapper from it.
   */
  sharedWith: Map<ts.Node, ts.Node>;
  /** The expressions that `feedReceiver` has been through. */
  receivers: Set<ts.Node>;
  /** The sites whose values get into this site through a parameter of the wrapper's methods. */
  fedBy: Map<ts.Node, ts.Node>;
  /**
   * The declarations and expressions at which the value takes a wider type, such as `unknown`. Each
   * maps to the type that it had, which is the aggregate or a carrier.
   */
  widened: Map<ts.Node, ts.Type>;
  /** The code that puts the value into a site or into a holder. */
  arrivals: Set<ts.Node>;
  /** The first test of the value for a concrete type, such as an `instanceof`. */
  typeTest?: ts.Node;
  /** Whether the value reaches code that demands no member, but could still look at any. */
  escapes: boolean;
  /** The value's places in tuples, each as `position/length`. */
  tupleSlots: Set<string>;
}

export function startTrace(scope: FlowScope): Trace {
  return {
    scope,
    uses: new Set(),
    writes: new Set(),
    flows: new Map(),
    ties: new Set(),
    lacks: new Set(),
    pins: [],
    holders: new Set(),
    expressions: new Set(),
    assignments: new Map(),
    isFilled: false,
    fills: new Set(),
    sharedWith: new Map(),
    receivers: new Set(),
    fedBy: new Map(),
    widened: new Map(),
    arrivals: new Set(),
    escapes: false,
    tupleSlots: new Set(),
  };
}

/** Records that the value reaches another site. A flow keeps the first place that was found. */
export function flowInto(trace: Trace, site: ts.Node, at: ts.Node): void {
  if (!trace.flows.has(site)) {
    trace.flows.set(site, at);
  }
}

/** Records a reason to keep the aggregate. A node gets only its first pin. */
export function pin(trace: Trace, code: ReasonCode, node: ts.Node, detail?: string): void {
  if (!trace.pins.some((other) => other.node === node)) {
    trace.pins.push({ code, node, detail });
  }
}

/**
 * Records a need for the aggregate's member of this name, and returns that member if there is one.
 * A role cannot offer a member that is not public, so a need for such a member pins the site.
 */
export function need(trace: Trace, escapedName: string, node: ts.Node): ts.Symbol | undefined {
  const member = trace.scope.property(escapedName);
  if (!member) {
    return undefined;
  }
  if (isPublic(member)) {
    trace.uses.add(memberName(member));
    if (isWrittenAt(node)) {
      trace.writes.add(memberName(member));
    }
  } else if (!trace.scope.followsAnnotated) {
    pin(trace, 'non-public-member', node, member.name);
  }
  return member;
}

/** The members that are changed through the value, by name or by a call such as `Object.assign`. */
export function writesOf({ writes, expressions, scope }: Trace): string[] {
  const all = scope.index.memo('writable', scope.aggregate, () =>
    scope.aggregate
      .getProperties()
      .filter((member) => member.flags & ts.SymbolFlags.PropertyOrAccessor)
      .filter((member) => isPublic(member) && !isReadonly(member))
      .map(memberName),
  );
  if (!all.length) {
    return [];
  }
  const changedAt = (value: ts.Node): string[] => {
    if (isChangedReflectively(value)) {
      return changedBy(value.parent as ts.CallExpression) ?? all;
    }
    return isChangedByCallee(scope.index, value) ? all : [];
  };
  return unique([...writes, ...[...expressions].flatMap(changedAt)]);
}

/** Records a need for a member keyed by a well-known symbol, such as `iterator`. */
export function needSymbol(trace: Trace, name: string, node: ts.Node): void {
  const member = trace.scope.aggregate
    .getProperties()
    .find(({ escapedName }) => String(escapedName).startsWith(`__@${name}@`));
  if (member) {
    need(trace, String(member.escapedName), node);
  }
}

/**
 * Records a test for a concrete type. If the test tells the aggregate from the other types in a
 * union, the site is pinned, because a role would slip through the test.
 */
export function testType(
  trace: Trace,
  type: ts.Type,
  tested: ts.Type | undefined,
  node: ts.Node,
): void {
  const { checker, isAggregate, aggregate } = trace.scope;
  trace.typeTest ??= node;
  const hasOthers = partsOf(checker.getNonNullableType(type)).some((part) => !isAggregate(part));
  if (
    hasOthers &&
    tested &&
    (isAggregate(tested) || checker.isTypeAssignableTo(aggregate, tested))
  ) {
    pin(trace, 'type-test', node);
  }
}

export function recordComparison(trace: Trace, node: ts.Node): void {
  cached(trace.scope.comparisons, node, () => new Set()).add(trace);
}
