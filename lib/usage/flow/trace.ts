// The state of following one site's value. The other files of this folder add to it, and `follow.ts` drives them.
import type { ts } from 'ts-morph';
import type { ReasonCode } from '../../model/reasons.ts';
import { cached } from '../../util/collections.ts';
import { isPublic, memberName } from '../aggregate/members.ts';
import type { ProgramIndex } from '../program-index.ts';
import type { MentionNode } from '../sites/mentions.ts';
import { partsOf } from '../syntax.ts';
import type { Carriers } from './carriers.ts';

/** A site that is not an annotation, such as `mock<Store>()`. */
export interface TypeSite {
  kind: 'type-argument' | 'cast' | 'operator' | 'constraint';
  /** The call, the cast, the operator or the type parameter. */
  node: ts.Node;
  mention: MentionNode;
  /** The members that it names itself. */
  keys: string[];
  /** For a constraint: the declarations and functions that have the type parameter as their type. */
  typed: ts.Node[];
}

/** What all traces of one aggregate share. */
export interface FlowScope extends Carriers {
  index: ProgramIndex;
  checker: ts.TypeChecker;
  aggregate: ts.Type;
  sites: Set<ts.Node>;
  /** Those of the sites that are no annotation. */
  typeSites: Map<ts.Node, TypeSite>;
  /** The site that a declaration takes its type from, where that is not its own: a copy of an annotation, or a constraint. */
  standsFor: Map<ts.Node, ts.Node>;
  /** The traces that meet in a comparison or a generic call, by that node. */
  comparisons: Map<ts.Node, Set<Trace>>;
  /** The members that sites of other aggregates are about to be narrowed to, by site id. */
  narrowedElsewhere?: ReadonlyMap<string, string[]>;
  /** Follow the value into annotated declarations too. For instances, whose type is not about to change. */
  followsAnnotated?: boolean;
  /** Stop where a named function returns the value, and tell of that function. */
  onReturned?: (holder: ts.Node) => void;
}

export interface Trace {
  scope: FlowScope;
  uses: Set<string>;
  /** The sites that the value flows into, and where. */
  flows: Map<ts.Node, ts.Node>;
  /** Those of them that must get the very same type, because it stands in a wrapper such as a mock. */
  ties: Set<ts.Node>;
  /** The members that the code asks of a value whose type does not have them. */
  lacks: Set<string>;
  pins: { code: ReasonCode; node: ts.Node; detail?: string }[];
  /** Declarations that take their type from the site. Grows while it is walked. */
  holders: Set<ts.Node>;
  /** Expressions that carry the value. Grows while it is walked. */
  expressions: Set<ts.Node>;
  /** Unannotated declarations that the value is put into, but whose type comes from something else. */
  assignments: Map<ts.Node, ts.Node>;
  testsType: boolean;
  /** Whether it reaches code that demands nothing of it, and could still look at all of it. */
  escapes: boolean;
  /** Where it stands in tuples, as `position/length`. */
  tupleSlots: Set<string>;
}

export function startTrace(scope: FlowScope): Trace {
  return {
    scope,
    uses: new Set(),
    flows: new Map(),
    ties: new Set(),
    lacks: new Set(),
    pins: [],
    holders: new Set(),
    expressions: new Set(),
    assignments: new Map(),
    testsType: false,
    escapes: false,
    tupleSlots: new Set(),
  };
}

export function pin(trace: Trace, code: ReasonCode, node: ts.Node, detail?: string): void {
  if (!trace.pins.some((other) => other.node === node)) {
    trace.pins.push({ code, node, detail });
  }
}

/** Records a need for the member that a property of this name would be, if the aggregate has one. */
export function need(trace: Trace, escapedName: string, node: ts.Node): ts.Symbol | undefined {
  const member = trace.scope.property(escapedName);
  if (!member) {
    return undefined;
  }
  if (isPublic(member)) {
    trace.uses.add(memberName(member));
  } else if (!trace.scope.followsAnnotated) {
    pin(trace, 'non-public-member', node, member.name);
  }
  return member;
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

/** A test for the concrete type. Where it tells the aggregate from others in a union, a role would slip through it. */
export function testType(
  trace: Trace,
  type: ts.Type,
  tested: ts.Type | undefined,
  node: ts.Node,
): void {
  const { checker, isAggregate, aggregate } = trace.scope;
  trace.testsType = true;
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
