// Groups of members that might be roles. There are many, and they overlap.
import { groupBy, unique } from '../util/collections.ts';
import type { Evidence, Group } from './evidence.ts';
import type { Facts } from './facts.ts';
import { averageLinkGroups, tieTo, type Graph } from './graphs.ts';
import { CLEARLY, type Label } from './labels.ts';
import { onlyReads } from './meaning.ts';

/** A group's own members with a weaker tie to it than this leave it, and others with a stronger one join. */
const TIES = [0.3, 0.5];

function variantsOf(seed: Group, open: Group, affinity: Graph): Group[] {
  if (seed.length < 2) {
    return [seed];
  }
  const ties = seed.map((member) => tieTo(affinity, member, seed));
  return TIES.flatMap((least) => {
    const core = seed.filter((_, position) => ties[position] >= least);
    const grown =
      core.length > 1 ? open.filter((member) => tieTo(affinity, member, core) >= least) : [];
    return [seed, core, grown];
  });
}

/** The members that a label picks out, and those of them that only read or that do more. */
function seedsOf({ kind, strength }: Label, open: Group, { members, meanings }: Facts): Group[] {
  const hinted = open.filter((member) => strength.has(member));
  const clear = hinted.filter((member) => (strength.get(member) ?? 0) >= CLEARLY);
  if (kind === 'manner') {
    return [hinted, clear, hinted.filter((member) => meanings[member].effect !== 'deletes')];
  }
  if (kind !== 'noun' || clear.length < 4) {
    return [hinted, clear];
  }
  return [hinted, clear, ...groupBy(clear, (member) => onlyReads(members[member])).values()];
}

/** Among more consumers than this, what one of them needs is an accident. */
const FEW_CONSUMERS = 20;

/** The members that have the same consumers, and those that one consumer needs. */
function usedAsOne(open: Group, { consumers, users }: Facts): Group[] {
  const isOpen = new Set(open);
  const alone = groupBy(open, (member) => users[member].join());
  const needed =
    consumers.length <= FEW_CONSUMERS
      ? consumers.map(({ needs }) => needs.filter((member) => isOpen.has(member)))
      : [];
  return [...alone.values(), ...needed];
}

/** The candidates among the `open` members, which no role has taken yet. None parts a protocol. */
export function candidatesAmong(open: Group, { facts, labels, affinity, runs }: Evidence): Group[] {
  const seeds = distinct(labels.flatMap((label) => seedsOf(label, open, facts)));
  const found = [
    ...seeds.flatMap((seed) => variantsOf(seed, open, affinity)),
    ...averageLinkGroups(affinity, open),
    ...runs.map((run) => run.filter((member) => open.includes(member))),
    ...usedAsOne(open, facts),
    ...groupBy(open, (member) => facts.support[member]).values(),
  ];
  const withPartners = (group: Group): Group =>
    unique(group.flatMap((member) => facts.partners[member])).sort((a, b) => a - b);
  // One member is a role only for a consumer that needs it.
  const isIdle = (group: Group): boolean =>
    group.length === 1 && facts.consumers.length > 0 && !facts.users[group[0]].length;
  return distinct(distinct(found).map(withPartners)).filter(
    (group) => (facts.hasOthers || group.length < facts.members.length) && !isIdle(group),
  );
}

const distinct = (groups: Group[]): Group[] => [
  ...new Map(
    groups.filter(({ length }) => length > 0).map((group) => [group.join(), group]),
  ).values(),
];
