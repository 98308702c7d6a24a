// The features of the group model, which gives the chance that a reviewer has a group under any
// name.
import { mean, sum } from '../util/collections.ts';
import { onceForEachGroup, type Evidence, type Group } from './evidence.ts';
import { tieTo } from './graphs.ts';
import type { NameOption } from './judge-name.ts';
import { useFeatures } from './judge-use.ts';
import type { Features } from './logistic.ts';

/** From 0 to 1, how nearly the group is one of the clusters: its best Jaccard index, squared. */
function likenessToCluster(inside: Set<number>, clusters: Group[]): number {
  const overlaps = clusters.map((cluster) => {
    const shared = cluster.filter((member) => inside.has(member)).length;
    return shared / (cluster.length + inside.size - shared);
  });
  return inside.size > 1 ? Math.max(0, ...overlaps) ** 2 : 0;
}

/**
 * The features that are the same in every round. The `rivals` are the members outside the group,
 * closest first.
 */
function measureGroup(group: Group, { facts, affinity, order, runs, clusters }: Evidence) {
  const size = group.length;
  const inside = new Set(group);
  const ties = facts.members.map((_, member) => tieTo(affinity, member, group));
  const rivals = ties
    .map((tie, member) => ({ tie, member }))
    .filter(({ member }) => !inside.has(member))
    .sort((a, b) => b.tie - a.tie);
  // The group `[2, 3, 7]` stands in two stretches of the list.
  const stretches = group.filter((member) => !inside.has(member - 1)).length;
  const isRun = stretches === 1 && runs.some((run) => run.length === size && run[0] === group[0]);
  const features = {
    base: 1,
    size: Math.log(size),
    pair: Number(size === 2),
    shareOfType: size / facts.members.length,
    // The mean affinity within the group.
    within: mean(group.map((member) => ties[member])),
    // The ties to outsiders, which a reviewer might add to the group. Squaring lets one strong tie
    // count for more than many faint ties.
    missing: Math.log(0.05 + sum(rivals.map(({ tie }) => tie ** 2)) / size),
    cluster: likenessToCluster(inside, clusters),
    scattered: (order * (stretches - 1)) / size,
    isRun: order * Number(isRun),
    runWithoutConsumers: facts.consumers.length ? 0 : order * Number(isRun),
  };
  return { rivals, features: Object.assign(features, useFeatures(group, facts)) };
}

const measureGroupOnce = onceForEachGroup(measureGroup);

/** `open` has the members that no role has taken yet, and `nameOption` is the group's best name. */
export function groupFeatures(
  group: Group,
  nameOption: NameOption,
  open: Set<number>,
  evidence: Evidence,
): Features {
  const { rivals, features } = measureGroupOnce(group, evidence);
  const strongestRival = rivals.find(({ member }) => open.has(member))?.tie ?? 0;
  const { share, exclusive, exclusiveAmongOpen, mannerInStore, events, context } =
    nameOption.features;
  const ofRound = {
    // How much closer the members are to each other than to the closest open outsider.
    contrast: Math.log((features.within + 0.02) / (strongestRival + 0.02)),
    name: nameOption.chance,
    share,
    exclusive,
    exclusiveAmongOpen,
    mannerInStore,
    events,
    context,
  };
  // This runs for every candidate in every round, and a spread takes several times as long.
  return Object.assign({}, features, ofRound);
}
