// Reads evidence from the order of the members. Authors tend to put related members side by side.
import type { Member } from '../model/usage.ts';
import { compareText, mean, sum } from '../util/collections.ts';
import type { Graph } from './graphs.ts';

/**
 * By how many standard errors neighbours in the list are more alike than any two members. A
 * member's neighbours are the two before it and the two after it.
 */
function neighbourliness(graph: Graph): number {
  const weights = graph.flatMap((row, a) => row.slice(a + 1));
  const average = mean(weights);
  const deviation = Math.sqrt(mean(weights.map((weight) => (weight - average) ** 2)));
  const neighbours = graph.flatMap((row, a) => row.slice(a + 1, a + 3));
  if (!deviation) {
    return 0;
  }
  return ((mean(neighbours) - average) * Math.sqrt(neighbours.length)) / deviation;
}

/** A list is alphabetical if more than this share of its names sort after the name before them. */
const ALPHABETICAL = 0.85;

/**
 * From 0 to 1, how sure it is that the order has a meaning. An alphabetical order has none, though
 * it puts members with the same verb together.
 */
export function trustInOrder(members: Member[], alike: Graph): number {
  const names = members.map(({ name }) => name.toLowerCase());
  const ascending = mean(
    names.slice(1).map((name, position) => Number(compareText(names[position], name) < 0)),
  );
  if (ascending > ALPHABETICAL) {
    return 0;
  }
  // Trust starts at half a standard error, and is full at two and a half.
  return Math.max(0, Math.min(1, (neighbourliness(alike) - 0.5) / 2));
}

/**
 * Cuts the list into runs of neighbours, and gives each member the position at which its run
 * starts.
 *
 * For `getUser, ban, deleteUser, getPlan, setPlan` the result could be `[0, 0, 0, 3, 3]`. That puts
 * `ban` with the users, which none of its words would do.
 *
 * Each pair in one run earns its likeness, and pays `strictness` times the likeness that two
 * members with as many ties would have by chance. The cuts that earn most are found by dynamic
 * programming, from left to right: the best cuts for the first n members are the best cuts for some
 * shorter start of the list, plus one last run.
 */
export function runsOf(alike: Graph, strictness: number): number[] {
  const degrees = alike.map(sum);
  const total = sum(degrees) || 1;
  // `best[n]` has what the best cuts for the first n members earn, and where their last run starts.
  const best = [{ earned: 0, start: 0 }];
  // For each start, what a run from there to the current member earns.
  const runEarns: number[] = [];
  for (let last = 0; last < alike.length; last++) {
    runEarns.push(0);
    let withLast = 0;
    let choice = { earned: best[last].earned, start: last };
    for (let start = last - 1; start >= 0; start--) {
      withLast += alike[start][last] - (strictness * degrees[start] * degrees[last]) / total;
      runEarns[start] += withLast;
      const earned = best[start].earned + runEarns[start];
      if (earned >= choice.earned) {
        choice = { earned, start };
      }
    }
    best.push(choice);
  }
  // Walk back from the end of the list, one run at a time.
  const starts = alike.map(() => 0);
  for (let end = alike.length; end > 0; end = best[end].start) {
    starts.fill(best[end].start, best[end].start, end);
  }
  return starts;
}
