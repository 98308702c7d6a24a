// Weighted graphs over the members, as symmetric matrices with an empty diagonal.
import { groupBy, mean, unique } from '../util/collections.ts';

export type Graph = number[][];

export function graphOf(size: number, weight: (a: number, b: number) => number): Graph {
  const graph = Array.from({ length: size }, () => Array.from({ length: size }, () => 0));
  for (let a = 0; a < size; a++) {
    for (let b = a + 1; b < size; b++) {
      graph[a][b] = weight(a, b);
      graph[b][a] = graph[a][b];
    }
  }
  return graph;
}

/**
 * The cosine similarity of the members' words, given as one list for each member. A rare word
 * counts for more than a word that most members have.
 */
export function similarity(words: string[][]): Graph {
  const size = words.length;
  const holders = groupBy(
    words.flatMap((own, member) => unique(own).map((word) => ({ word, member }))),
    ({ word }) => word,
  );
  const products = graphOf(size, () => 0);
  for (const same of holders.values()) {
    // A word that only one member has matches nothing. It is damped, so that it does not drown the
    // words that do match.
    const weight = (Math.log((size + 1) / same.length) * (same.length === 1 ? 0.5 : 1)) ** 2;
    for (const { member: a } of same) {
      for (const { member: b } of same) {
        products[a][b] += weight;
      }
    }
  }
  return graphOf(size, (a, b) =>
    products[a][b] ? products[a][b] / Math.sqrt(products[a][a] * products[b][b]) : 0,
  );
}

/**
 * How alike two members are in what they are tied to, from -1 to 1. This is the correlation of
 * their rows.
 */
export function sharedNeighbours(graph: Graph): Graph {
  const rows = graph.map((row, member) => {
    const withSelf = row.with(member, Math.max(...row));
    const average = mean(withSelf);
    const centred = withSelf.map((weight) => weight - average);
    const length = Math.hypot(...centred) || 1;
    return centred.map((weight) => weight / length);
  });
  return graphOf(graph.length, (a, b) =>
    rows[a].reduce((total, weight, other) => total + weight * rows[b][other], 0),
  );
}

/** The mean weight between a member and the others of a group. */
export function tieTo(graph: Graph, member: number, group: number[]): number {
  let total = 0;
  let others = 0;
  for (const other of group) {
    total += graph[member][other];
    others += Number(other !== member);
  }
  return others ? total / others : 0;
}

/**
 * The two `alive` groups that are closest. This is the planner's innermost loop, so it uses plain
 * indexes.
 */
function closestPair(closeness: Graph, alive: number[]): [number, number] {
  let pair: [number, number] = [alive[0], alive[1]];
  let best = -Infinity;
  for (let first = 0; first < alive.length; first++) {
    const row = closeness[alive[first]];
    for (let second = first + 1; second < alive.length; second++) {
      if (row[alive[second]] <= best) {
        continue;
      }
      best = row[alive[second]];
      pair = [alive[first], alive[second]];
    }
  }
  return pair;
}

/**
 * Average-link clustering. It starts with one group for each member, and merges the two closest
 * groups again and again, until no two are as close as `least`. The closeness of two groups is the
 * mean weight between their members.
 *
 * The result has every group that formed on the way. If 0 is closest to 1 and 2 to 3, it is
 * `[0, 1]`, `[2, 3]` and `[0, 1, 2, 3]`.
 */
export function averageLinkGroups(graph: Graph, members: number[], least = 0): number[][] {
  const groups = members.map((member) => [member]);
  const closeness = members.map((a) => members.map((b) => graph[a][b]));
  const formed: number[][] = [];
  let alive = [...groups.keys()];
  while (alive.length > 1) {
    const [kept, merged] = closestPair(closeness, alive);
    if (closeness[kept][merged] < least) {
      break;
    }
    const keptSize = groups[kept].length;
    const mergedSize = groups[merged].length;
    for (const other of alive) {
      const total = closeness[kept][other] * keptSize + closeness[merged][other] * mergedSize;
      closeness[kept][other] = total / (keptSize + mergedSize);
      closeness[other][kept] = closeness[kept][other];
    }
    groups[kept] = [...groups[kept], ...groups[merged]].sort((a, b) => a - b);
    formed.push(groups[kept]);
    alive = alive.filter((group) => group !== merged);
  }
  return formed;
}
