// Searches for the cheapest partition of the members: merge greedily, then halve groups and move members while that helps.
import type { Granularity } from '../model/settings.ts';

export interface GroupingProblem {
  affinity: number[][];
  /** Sets of members that must stay together. Every member is in one. */
  atoms: number[][];
  /** The members that each consumer needs. */
  clients: number[][];
  /** Members that the evidence sets apart clearly enough to be a role alone. */
  loners: Set<number>;
}

export interface Costs {
  /** The affinity at which two members are as well together as apart. */
  neutral: number;
  /** For each member that a consumer is offered, and for each role that it has to name. */
  offered: number;
  rolePerSite: number;
  role: number;
  largest: number;
  oversize: number;
  singleton: number;
}

const BALANCED: Costs = { neutral: 0.2, offered: 0.35, rolePerSite: 0.9, role: 0.15, largest: 7, oversize: 0.05, singleton: 3 };

export const COSTS: Record<Granularity, Costs> = {
  coarse: { ...BALANCED, neutral: 0, offered: 0.2, role: 2.5, rolePerSite: 2, largest: 12 },
  balanced: BALANCED,
  fine: { ...BALANCED, neutral: 0.5, offered: 0.8, role: 0, rolePerSite: 0.4, largest: 3, oversize: 0.5 },
};

interface Group {
  members: number[];
  atoms: number[][];
  /** One bit for each consumer that needs any of the members. */
  users: Uint32Array;
  /** The sum of the affinities within. */
  bond: number;
  cost: number;
}

const MOST_PASSES = 8;
const EPSILON = 1e-9;

function bitCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function groupMembers({ affinity, atoms, clients, loners }: GroupingProblem, costs: Costs): number[][] {
  const noUsers = (): Uint32Array => new Uint32Array(Math.ceil(clients.length / 32));
  const usersOf = affinity.map(noUsers);
  clients.forEach((needs, client) => needs.forEach((member) => (usersOf[member][client >>> 5] |= 1 << (client & 31))));
  // A few consumers are weak evidence, and many cannot outweigh everything else.
  const clientWeight = Math.sqrt(affinity.length) / (clients.length + 4);
  const between = (a: number[], b: number[]): number =>
    a.reduce((total, i) => b.reduce((inner, j) => inner + affinity[i][j], total), 0);

  function costOf(members: number[], size: number, bond: number, users: number): number {
    if (!size) return 0;
    // Up to the largest size, more kin make a better role. Beyond it, one role is worth no more than two of half the size.
    const kinship = (bond - (costs.neutral * size * (size - 1)) / 2) / Math.sqrt((size / 2) * Math.max(1, size / costs.largest));
    const bySize =
      size === 1 && !loners.has(members[0]) ? costs.singleton : costs.oversize * Math.max(0, size - costs.largest) ** 1.5;
    return costs.role + bySize - kinship + clientWeight * users * (costs.offered * size + costs.rolePerSite);
  }

  function groupOf(own: number[][]): Group {
    const members = own.flat();
    const users = noUsers();
    for (const member of members) usersOf[member].forEach((word, position) => (users[position] |= word));
    const bond = between(members, members) / 2;
    return {
      members,
      atoms: own,
      users,
      bond,
      cost: costOf(
        members,
        members.length,
        bond,
        users.reduce((total, word) => total + bitCount(word), 0),
      ),
    };
  }

  /** How much the total cost changes if two groups become one. */
  function joining(a: Group, b: Group): number {
    let users = 0;
    for (let position = 0; position < a.users.length; position++) users += bitCount(a.users[position] | b.users[position]);
    return (
      costOf(
        a.members.length ? a.members : b.members,
        a.members.length + b.members.length,
        a.bond + b.bond + between(a.members, b.members),
        users,
      ) -
      a.cost -
      b.cost
    );
  }

  /** `penalizes` is off at first, or every lone member would pair up with whatever is left. */
  function merge(start: Group[], penalizes: boolean): Group[] {
    const relief = (group: Group): number =>
      !penalizes && group.members.length === 1 && !loners.has(group.members[0]) ? costs.singleton : 0;
    const pairing = (a: Group, b: Group) => ({ a, b, change: joining(a, b) + relief(a) + relief(b) });
    let groups = start;
    let pairs = groups
      .flatMap((a, position) => groups.slice(position + 1).map((b) => pairing(a, b)))
      .filter(({ change }) => change < -EPSILON);
    while (pairs.length) {
      const { a, b } = pairs.reduce((best, pair) => (pair.change < best.change - EPSILON ? pair : best));
      const joined = groupOf([...a.atoms, ...b.atoms]);
      groups = groups.filter((group) => group !== a && group !== b);
      pairs = [
        ...pairs.filter((pair) => pair.a !== a && pair.a !== b && pair.b !== a && pair.b !== b),
        ...groups.map((other) => pairing(other, joined)).filter(({ change }) => change < -EPSILON),
      ];
      groups.push(joined);
    }
    return groups;
  }

  function moveAtoms(start: Group[]): Group[] {
    let groups = start;
    for (const atom of atoms) {
      const home = groups.find((group) => group.atoms.includes(atom)) ?? groupOf([]);
      const [rest, alone] = [groupOf(home.atoms.filter((other) => other !== atom)), groupOf([atom])];
      const choices = [rest, ...groups.filter((group) => group !== home), groupOf([])].map((group) => ({
        group,
        change: joining(group, alone),
      }));
      const { group: best } = choices.reduce((a, b) => (b.change < a.change - EPSILON ? b : a));
      if (best !== rest)
        groups = [...groups.filter((group) => group !== home && group !== best), rest, groupOf([...best.atoms, atom])].filter(
          ({ members }) => members.length,
        );
    }
    return groups;
  }

  /** Moving one member at a time cannot part a large group, so try two halves grown from its least alike members. */
  function halve(group: Group): Group[] {
    const pairs = group.atoms.flatMap((a, position) =>
      group.atoms.slice(position + 1).map((b) => ({ a, b, closeness: between(a, b) / (a.length * b.length) })),
    );
    if (group.members.length < 4 || !pairs.length) return [group];
    const { a, b } = pairs.reduce((best, pair) => (pair.closeness < best.closeness - EPSILON ? pair : best));
    let halves = [[a], [b]];
    for (let pass = 0; pass < 3; pass++) {
      const closeness = (atom: number[], half: number[][]): number =>
        between(atom, half.flat()) / half.filter((other) => other !== atom).flat().length || 0;
      const [first, second] = halves;
      const isFirst = (atom: number[]): boolean =>
        atom === a || (atom !== b && closeness(atom, first) >= closeness(atom, second));
      halves = [group.atoms.filter(isFirst), group.atoms.filter((atom) => !isFirst(atom))];
    }
    const parts = halves.map(groupOf);
    return parts[0].cost + parts[1].cost < group.cost - EPSILON ? parts : [group];
  }

  const total = (groups: Group[]): number => groups.reduce((sum, { cost }) => sum + cost, 0);
  let groups = merge(
    atoms.map((atom) => groupOf([atom])),
    false,
  );
  for (let pass = 0, before = Infinity; pass < MOST_PASSES && total(groups) < before - EPSILON; pass++) {
    before = total(groups);
    groups = merge(moveAtoms(groups.flatMap(halve)), true);
  }
  return groups.map(({ members }) => members.toSorted((a, b) => a - b)).sort((a, b) => a[0] - b[0]);
}
