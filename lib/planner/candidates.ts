// Lists the candidate groups: sets of members that might be roles. There are many, and they
// overlap.
import { groupBy, unique } from '../util/collections.ts';
import type { Evidence, Group } from './evidence.ts';
import type { Facts } from './facts.ts';
import { averageLinkGroups, tieTo, type Graph } from './graphs.ts';
import { CLEARLY, type Label } from './labels.ts';
import { onlyReads } from './meaning.ts';

/** A member's tie to a group is its mean affinity with the others. Each of these bars is tried. */
const LEAST_TIES = [0.3, 0.5];

/** Drops the empty groups and the duplicates. */
function distinct(groups: Group[]): Group[] {
  const filled = groups.filter(({ length }) => length > 0);
  return [...new Map(filled.map((group) => [group.join(), group])).values()];
}

/**
 * The seed itself, its core without the weakly tied members, and all open members that are strongly
 * tied to that core.
 */
function variantsOf(seed: Group, open: Group, affinity: Graph): Group[] {
  if (seed.length < 2) {
    return [seed];
  }
  const ties = seed.map((member) => tieTo(affinity, member, seed));
  return LEAST_TIES.flatMap((least) => {
    const core = seed.filter((_, position) => ties[position] >= least);
    const grown =
      core.length > 1 ? open.filter((member) => tieTo(affinity, member, core) >= least) : [];
    return [seed, core, grown];
  });
}

/** A noun with this many members is also tried as two groups, such as a reader and a writer. */
const FEWEST_TO_HALVE = 4;

/**
 * The groups that a label suggests: all members that it speaks of, and the members that it clearly
 * speaks of. A manner is also tried without the members that delete.
 */
function seedsOf({ kind, strength }: Label, open: Group, { members, meanings }: Facts): Group[] {
  const hinted = open.filter((member) => strength.has(member));
  const clear = hinted.filter((member) => (strength.get(member) ?? 0) >= CLEARLY);
  if (kind === 'manner') {
    return [hinted, clear, hinted.filter((member) => meanings[member].effect !== 'deletes')];
  }
  if (kind !== 'noun' || clear.length < FEWEST_TO_HALVE) {
    return [hinted, clear];
  }
  return [hinted, clear, ...groupBy(clear, (member) => onlyReads(members[member])).values()];
}

/** With more consumers than this, what a single consumer needs is taken for an accident. */
const FEW_CONSUMERS = 20;

/** The members that have the same consumers, and those that one consumer needs. */
function groupsByUse(open: Group, { consumers, users }: Facts): Group[] {
  const isOpen = new Set(open);
  const byConsumers = groupBy(open, (member) => users[member].join());
  const needed =
    consumers.length <= FEW_CONSUMERS
      ? consumers.map(({ needs }) => needs.filter((member) => isOpen.has(member)))
      : [];
  return [...byConsumers.values(), ...needed];
}

/**
 * The candidate groups among the `open` members, which no role has taken yet. A group has either
 * all members of a protocol or none.
 */
export function candidatesAmong(open: Group, { facts, labels, affinity, runs }: Evidence): Group[] {
  const seeds = distinct(labels.flatMap((label) => seedsOf(label, open, facts)));
  const found = [
    ...seeds.flatMap((seed) => variantsOf(seed, open, affinity)),
    ...averageLinkGroups(affinity, open),
    ...runs.map((run) => run.filter((member) => open.includes(member))),
    ...groupsByUse(open, facts),
    ...groupBy(open, (member) => facts.support[member]).values(),
  ];
  const withPartners = (group: Group): Group =>
    unique(group.flatMap((member) => facts.partners[member])).sort((a, b) => a - b);
  // A single member makes a role only if a consumer needs it, or if the type has no consumers.
  const isIdle = (group: Group): boolean =>
    group.length === 1 && facts.consumers.length > 0 && !facts.users[group[0]].length;
  const isWholeType = (group: Group): boolean =>
    !facts.hasOthers && group.length >= facts.members.length;
  return distinct(distinct(found).map(withPartners)).filter(
    (group) => !isWholeType(group) && !isIdle(group),
  );
}
