// Searches for the best partition of the members. Its worth is the affinity within its groups, less what they cost consumers.
import type { Granularity } from '../model/settings.ts';
import { cached, sum } from '../util/collections.ts';
import { trustIn, WEIGHTS } from './evidence.ts';
import { beyondChance, sameLabel, weightedSum, type Graph } from './graphs.ts';

export interface GroupingProblem {
  affinity: Graph;
  /** Sets of members that must stay together, in the members' order. Every member is in one. */
  atoms: number[][];
  /** The members that each consumer needs. */
  clients: number[][];
  /** Members that the evidence sets apart clearly enough to be a role alone. */
  loners: Set<number>;
  isOrdered: boolean;
}

export interface Costs {
  /** Above 1, it takes more evidence to join two members. */
  resolution: number;
  /** For each member that the average consumer is offered, and for each role that it has to name. */
  offered: number;
  rolePerSite: number;
  /** For each role, and more where there are consumers who must learn it. */
  role: number;
  roleInUse: number;
  singleton: number;
}

export const COSTS: Record<Granularity, Costs> = {
  coarse: { resolution: 0.6, offered: 1, rolePerSite: 2, role: 0.8, roleInUse: 1.5, singleton: 3 },
  balanced: { resolution: 1, offered: 3, rolePerSite: 0.5, role: 0.1, roleInUse: 0.7, singleton: 1.5 },
  fine: { resolution: 1.8, offered: 5, rolePerSite: 0.3, role: 0, roleInUse: 0, singleton: 1.5 },
};

interface Group {
  atoms: number[][];
  members: number[];
  /** One bit for each consumer that needs any of the members. */
  users: Uint32Array;
  /** Its affinity to each member. */
  pull: Float64Array;
  /** The sum of the affinities within. */
  bond: number;
  cost: number;
}

/** How to make groups, and what they cost. */
interface Algebra {
  empty: Group;
  of: (atoms: number[][]) => Group;
  join: (a: Group, b: Group) => Group;
  /** How much the total cost changes if two groups become one. */
  joining: (a: Group, b: Group) => number;
}

const MOST_PASSES = 8;
const EPSILON = 1e-9;

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function algebraOf({ affinity, clients, loners }: GroupingProblem, costs: Costs): Algebra {
  const size = affinity.length;
  const noUsers = (): Uint32Array => new Uint32Array(Math.ceil(clients.length / 32));
  const empty: Group = { atoms: [], members: [], users: noUsers(), pull: new Float64Array(size), bond: 0, cost: 0 };
  // It takes more consumers to say what a role costs them than to say that two members go together.
  const trust = trustIn(clients.length, size) * trustIn(clients.length, 24);
  const bondOf = (a: Group, b: Group): number => b.members.reduce((total, member) => total + a.pull[member], a.bond + b.bond);

  function costOf(a: Group, b: Group): number {
    const length = a.members.length + b.members.length;
    if (!length) return 0;
    let users = 0;
    for (let position = 0; position < a.users.length; position++) users += bitCount(a.users[position] | b.users[position]);
    const isAlone = length === 1 && !loners.has(a.members[0] ?? b.members[0]);
    const toConsumers = costs.roleInUse + (users && (users / clients.length) * (costs.offered * length + costs.rolePerSite));
    return costs.role + (isAlone ? costs.singleton : 0) + trust * toConsumers - bondOf(a, b);
  }

  const join = (a: Group, b: Group): Group => ({
    atoms: [...a.atoms, ...b.atoms],
    members: [...a.members, ...b.members],
    users: a.users.map((word, position) => word | b.users[position]),
    pull: a.pull.map((pull, member) => pull + b.pull[member]),
    bond: bondOf(a, b),
    cost: costOf(a, b),
  });
  const singles = affinity.map((row, member): Group => ({
    ...empty,
    members: [member],
    users: noUsers(),
    pull: Float64Array.from(row),
  }));
  for (const [client, needs] of clients.entries())
    for (const member of needs) singles[member].users[client >>> 5] |= 1 << (client & 31);
  const known = new Map<number[], Group>();
  const ofAtom = (atom: number[]): Group =>
    cached(known, atom, () => ({ ...atom.map((member) => singles[member]).reduce(join, empty), atoms: [atom] }));
  return { empty, join, of: (atoms) => atoms.map(ofAtom).reduce(join, empty), joining: (a, b) => costOf(a, b) - a.cost - b.cost };
}

const totalCost = (groups: Group[]): number => sum(groups.map(({ cost }) => cost));

/** Moves each atom to the group where it costs least. */
function moveAtoms({ of, join, joining, empty }: Algebra, start: Group[], atoms: number[][]): Group[] {
  let groups = start;
  for (const atom of atoms) {
    const home = groups.find((group) => group.atoms.includes(atom)) ?? empty;
    const [rest, alone] = [of(home.atoms.filter((other) => other !== atom)), of([atom])];
    const choices = [rest, ...groups.filter((group) => group !== home), empty].map((group) => ({
      group,
      change: joining(group, alone),
    }));
    const { group: best } = choices.reduce((a, b) => (b.change < a.change - EPSILON ? b : a));
    if (best !== rest)
      groups = [...groups.filter((group) => group !== home && group !== best), rest, join(best, alone)].filter(
        ({ members }) => members.length,
      );
  }
  return groups;
}

/** Joins the two groups that gain most by it, until none do. */
function mergeGroups({ join, joining }: Algebra, start: Group[]): Group[] {
  for (let groups = start; ;) {
    const pairs = groups.flatMap((a, position) => groups.slice(position + 1).map((b) => ({ a, b, change: joining(a, b) })));
    const best = pairs.reduce<(typeof pairs)[number] | undefined>(
      (one, pair) => (pair.change < (one?.change ?? 0) - EPSILON ? pair : one),
      undefined,
    );
    if (!best) return groups;
    groups = [...groups.filter((group) => group !== best.a && group !== best.b), join(best.a, best.b)];
  }
}

/** The cheapest way to cut the list into runs. */
function bestRuns({ of, join, empty }: Algebra, atoms: number[][]): Group[] {
  const best: Group[][] = [[]];
  const costs = [0];
  const alone = atoms.map((atom) => of([atom]));
  for (let end = 1; end <= atoms.length; end++) {
    costs[end] = Infinity;
    for (let start = end - 1, run = empty; start >= 0; start--) {
      run = join(run, alone[start]);
      if (costs[start] + run.cost < costs[end] - EPSILON)
        [costs[end], best[end]] = [costs[start] + run.cost, [...best[start], run]];
    }
  }
  return best[atoms.length];
}

function improve(algebra: Algebra, start: Group[], atoms: number[][]): Group[] {
  let groups = start;
  for (let pass = 0, before = Infinity; pass < MOST_PASSES && totalCost(groups) < before - EPSILON; pass++) {
    before = totalCost(groups);
    groups = mergeGroups(algebra, moveAtoms(algebra, moveAtoms(algebra, groups, atoms), atoms));
  }
  return groups;
}

/** With no order to go by, groups grow from single members. At first a lone one is free, or each would pair up with whatever is left. */
function grow(problem: GroupingProblem, costs: Costs): Group[] {
  const { atoms } = problem;
  const [lenient, algebra] = [{ ...costs, singleton: 0, role: 0, roleInUse: 0 }, costs].map((some) => algebraOf(problem, some));
  const grown = improve(
    lenient,
    atoms.map((atom) => lenient.of([atom])),
    atoms,
  );
  return improve(
    algebra,
    grown.map((group) => algebra.of(group.atoms)),
    atoms,
  );
}

/** The best runs count as sections that the authors left untitled. It takes more than a shared word to move a member out of one. */
function cut(problem: GroupingProblem, costs: Costs): Group[] {
  const { atoms, affinity } = problem;
  const runs = bestRuns(algebraOf(problem, costs), atoms);
  const sections = sameLabel(affinity.map((_, member) => runs.findIndex(({ members }) => members.includes(member))));
  const withSections = weightedSum(affinity.length, [
    [1, affinity],
    [WEIGHTS.runs, beyondChance(sections)],
  ]);
  const algebra = algebraOf({ ...problem, affinity: withSections }, costs);
  return improve(
    algebra,
    runs.map((run) => algebra.of(run.atoms)),
    atoms,
  );
}

export function groupMembers(problem: GroupingProblem, costs: Costs): number[][] {
  return (problem.isOrdered ? cut : grow)(problem, costs)
    .map(({ members }) => members.toSorted((a, b) => a - b))
    .sort((a, b) => a[0] - b[0]);
}
