// What the order of the members says. People tend to put each member beside its kin.
import type { Member } from '../model/usage.ts';
import { compareText, mean, sum } from '../util/collections.ts';
import type { Graph } from './graphs.ts';

/** By how many standard errors neighbours in the list are more alike than any two members. */
function neighbourliness(graph: Graph): number {
  const all = graph.flatMap((row, a) => row.slice(a + 1));
  const average = mean(all);
  const deviation = Math.sqrt(mean(all.map((weight) => (weight - average) ** 2)));
  const neighbours = graph.flatMap((row, a) => row.slice(a + 1, a + 3));
  return deviation && ((mean(neighbours) - average) * Math.sqrt(neighbours.length)) / deviation;
}

/** From 0 to 1, how sure it is that the order has a meaning. The alphabet puts like verbs together, and means nothing. */
export function trustInOrder(members: Member[], alike: Graph): number {
  const names = members.map(({ name }) => name.toLowerCase());
  const ascending = mean(
    names.slice(1).map((name, position) => Number(compareText(names[position], name) < 0)),
  );
  return ascending > 0.85 ? 0 : Math.max(0, Math.min(1, (neighbourliness(alike) - 0.5) / 2));
}

/**
 * Cuts the list into runs of neighbours, and gives each member the position at which its run starts.
 *
 * A pair in one run earns its likeness, less what two members with as many ties would have by chance, times `strictness`.
 * The best cuts for the first n members are the best cuts for some shorter start plus one last run, so the list is solved
 * from left to right. In `getUser, ban, deleteUser, getPlan, setPlan`, this puts `ban` with the users, which no word does.
 */
export function runsOf(alike: Graph, strictness: number): number[] {
  const degrees = alike.map(sum);
  const total = sum(degrees) || 1;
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
  const starts = alike.map(() => 0);
  for (let end = alike.length; end > 0; end = best[end].start) {
    starts.fill(best[end].start, best[end].start, end);
  }
  return starts;
}
