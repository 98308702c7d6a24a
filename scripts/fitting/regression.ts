// Logistic regression by Newton's method, with a penalty that keeps the weights small.
import { Matrix, solve } from 'ml-matrix';
import { chanceOf, type Features } from '../../lib/planner/logistic.ts';
import { rounded } from '../../lib/util/collections.ts';

export interface Observation {
  features: Features;
  /** The chance that the model should give, from 0 to 1. */
  outcome: number;
  /** How much this observation counts beside the others. */
  weight: number;
}

const STEPS = 10;

/**
 * One step of Newton's method: the change to each of the weights that `names` lists. `rows` has
 * each observation's features in the order of `names`.
 */
function newtonStep(
  observations: Observation[],
  rows: number[][],
  names: string[],
  penalties: number[],
  weights: Features,
): number[] {
  const slope = names.map((name, a) => -penalties[a] * weights[name]);
  const curvature = Matrix.diag(penalties).to2DArray();
  for (const [position, { features, outcome, weight }] of observations.entries()) {
    const row = rows[position];
    const chance = chanceOf(weights, features);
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
  return solve(new Matrix(curvature), Matrix.columnVector(slope)).to1DArray();
}

/** The weights that are `given` stay as they are, and the others are fitted around them. */
export function regression(
  observations: Observation[],
  penalty: number,
  given: Features,
): Features {
  const allNames = Object.keys(observations.at(0)?.features ?? {});
  const names = allNames.filter((name) => !(name in given));
  const rows = observations.map(({ features }) => names.map((name) => features[name]));
  // `base` is the intercept, which is left almost free.
  const penalties = names.map((name) => (name === 'base' ? penalty / 100 : penalty));
  const weights: Features = { ...Object.fromEntries(names.map((name) => [name, 0])), ...given };
  for (let step = 0; step < STEPS; step++) {
    const change = newtonStep(observations, rows, names, penalties, weights);
    for (const [position, name] of names.entries()) {
      weights[name] += change[position];
    }
  }
  return Object.fromEntries(allNames.map((name) => [name, rounded(weights[name])]));
}
