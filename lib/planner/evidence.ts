// Gathers the evidence by which candidate groups are found and judged, once for each type.
import { cached, groupBy } from '../util/collections.ts';
import { affinityOf, pairEvidence } from './affinity.ts';
import type { Facts } from './facts.ts';
import { averageLinkGroups, type Graph } from './graphs.ts';
import { labelsOf, type Label } from './labels.ts';
import type { Weights } from './logistic.ts';
import { runsOf } from './order.ts';

/** Members by position, in ascending order. */
export type Group = number[];

export interface Evidence {
  facts: Facts;
  /** The chance that two members share a role. */
  affinity: Graph;
  /** From 0 to 1, how sure it is that the order of the members has a meaning. */
  order: number;
  /** Stretches of neighbours that hang together, if the order has a meaning. */
  runs: Group[];
  /** The groups that the affinities alone would make, with no regard for names. */
  clusters: Group[];
  labels: Label[];
  /** For each member, the labels that speak of it. */
  labelsByMember: Label[][];
  weights: Weights;
}

/**
 * Caches a function of a group. Most candidate groups come up again in every round, so whatever
 * does not depend on the round is computed once.
 */
export function onceForEachGroup<T>(
  compute: (group: Group, evidence: Evidence) => T,
): typeof compute {
  const results = new WeakMap<Evidence, Map<string, T>>();
  return (group, evidence) => {
    const known = cached(results, evidence, () => new Map<string, T>());
    return cached(known, group.join(), () => compute(group, evidence));
  };
}

/** The list is cut into runs several times, from long runs to short ones. */
const STRICTNESSES = [0.8, 1.1, 1.5, 2];
/** Two clusters become one while their members have this affinity on average. */
const CLUSTER_AFFINITY = 0.3;

function runsAtEachStrictness(affinity: Graph): Group[] {
  return STRICTNESSES.flatMap((strictness) => {
    const starts = runsOf(affinity, strictness);
    return [...groupBy(starts.keys(), (member) => starts[member]).values()];
  });
}

/** The groups that are left when merging stops, without the smaller groups that went into them. */
function clustersOf(affinity: Graph): Group[] {
  const merged = averageLinkGroups(affinity, [...affinity.keys()], CLUSTER_AFFINITY);
  return merged.filter(
    (group) => !merged.some((other) => other.length > group.length && other.includes(group[0])),
  );
}

export function evidenceOf(facts: Facts, weights: Weights): Evidence {
  const pairs = pairEvidence(facts);
  const labels = labelsOf(facts);
  const labelsByMember = facts.members.map((_, member) =>
    labels.filter(({ strength }) => strength.has(member)),
  );
  const affinity = affinityOf(facts, pairs, weights.pair);
  const runs = pairs.order > 0 ? runsAtEachStrictness(affinity) : [];
  const clusters = clustersOf(affinity);
  return { facts, affinity, order: pairs.order, runs, clusters, labels, labelsByMember, weights };
}
