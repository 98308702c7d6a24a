// Logistic regression by Newton's method, with a penalty that keeps the weights small.
import { Matrix, solve } from 'ml-matrix';
import { chanceOf, type Features } from '../../lib/planner/logistic.ts';
import { rounded, unique } from '../../lib/util/collections.ts';

export interface Observation {
  features: Features;
  /** From 0 to 1. */
  outcome: number;
  /** How much it counts beside the others. */
  weight: number;
}

const STEPS = 10;

/** The weights that are `given` stay as they are, and the others are fitted around them. */
export function regression(
  observations: Observation[],
  penalty: number,
  given: Features,
): Features {
  const all = unique(observations.slice(0, 1).flatMap(({ features }) => Object.keys(features)));
  const names = all.filter((name) => !(name in given));
  const rows = observations.map(({ features }) => names.map((name) => features[name]));
  const weights: Features = { ...Object.fromEntries(names.map((name) => [name, 0])), ...given };
  for (let step = 0; step < STEPS; step++) {
    const penalties = names.map((name) => (name === 'base' ? penalty / 100 : penalty));
    const slope = names.map((name, a) => -penalties[a] * weights[name]);
    const curvature = Matrix.diag(penalties).to2DArray();
    for (const [position, { features, outcome, weight }] of observations.entries()) {
      const [row, chance] = [rows[position], chanceOf(weights, features)];
      for (let a = 0; a < row.length; a++) {
        if (!row[a]) {
          continue;
        }
        slope[a] += weight * (outcome - chance) * row[a];
        for (let b = 0; b < row.length; b++) {
          curvature[a][b] += weight * chance * (1 - chance) * row[a] * row[b];
        }
      }
    }
    const change = solve(new Matrix(curvature), Matrix.columnVector(slope)).to1DArray();
    for (const [a, name] of names.entries()) {
      weights[name] += change[a];
    }
  }
  return Object.fromEntries(all.map((name) => [name, rounded(weights[name])]));
}
