// Weighted graphs over the members, as symmetric matrices with an empty diagonal.
import { groupBy, mean, sum, unique } from '../util/collections.ts';

export type Graph = number[][];

export const graphOf = (size: number, weight: (a: number, b: number) => number): Graph =>
  Array.from({ length: size }, (_, a) => Array.from({ length: size }, (__, b) => (a === b ? 0 : weight(a, b))));

export const weightedSum = (size: number, graphs: [number, Graph][]): Graph =>
  graphOf(size, (a, b) => graphs.reduce((total, [weight, graph]) => total + weight * graph[a][b], 0));

/** Cosine similarity of the members' features. A rare feature counts for more than one that most members have. */
export function similarity(features: string[][]): Graph {
  const size = features.length;
  const holders = groupBy(
    features.flatMap((own, member) => unique(own).map((feature) => ({ feature, member }))),
    ({ feature }) => feature,
  );
  const products = graphOf(size, () => 0);
  for (const same of holders.values()) {
    // A feature that one member has alone matches nothing, and should not drown those that do.
    const weight = (Math.log((size + 1) / same.length) * (same.length === 1 ? 0.5 : 1)) ** 2;
    for (const { member: a } of same) for (const { member: b } of same) products[a][b] += weight;
  }
  return graphOf(size, (a, b) => products[a][b] && products[a][b] / Math.sqrt(products[a][a] * products[b][b]));
}

/** Joins the members that have the same label. */
export const sameLabel = (labels: (string | number | undefined)[]): Graph =>
  graphOf(labels.length, (a, b) => Number(labels[a] !== undefined && labels[a] === labels[b]));

/**
 * How much more each two members are joined than their degrees would make likely: the terms of Newman's modularity.
 * The result is scaled so that a member's ties add up to about 1, unless the graph has only a few weak ones.
 */
export function beyondChance(graph: Graph, resolution = 1): Graph {
  const degrees = graph.map(sum);
  const total = sum(degrees);
  const scale = graph.length / (total + graph.length / 4);
  return graphOf(graph.length, (a, b) => total && scale * (graph[a][b] - (resolution * degrees[a] * degrees[b]) / total));
}

/** Evens the degrees out, so that a member with many ties does not count for more than one with few. */
export function evened(graph: Graph): Graph {
  const degrees = graph.map((row) => sum(row) + 0.25);
  return graphOf(graph.length, (a, b) => graph[a][b] / Math.sqrt(degrees[a] * degrees[b]));
}

/** By how many standard errors neighbours in the list are more alike than any two members. */
export function neighbourliness(graph: Graph): number {
  const all = graph.flatMap((row, a) => row.slice(a + 1));
  const average = mean(all);
  const deviation = Math.sqrt(mean(all.map((weight) => (weight - average) ** 2)));
  const neighbours = graph.flatMap((row, a) => row.slice(a + 1, a + 3));
  return deviation && ((mean(neighbours) - average) * Math.sqrt(neighbours.length)) / deviation;
}
