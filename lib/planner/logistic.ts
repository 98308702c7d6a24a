// The planner's three models are logistic: each takes a weighted sum of features, and squeezes it
// into a chance between 0 and 1.

/** Measurements by name. The weights of a model have the same names. */
export type Features = Record<string, number>;

function weightedSum(weights: Features, features: Features): number {
  let total = 0;
  for (const name in features) {
    total += (weights[name] ?? 0) * features[name];
  }
  return total;
}

export const toChance = (score: number): number => 1 / (1 + Math.exp(-score));

export const chanceOf = (weights: Features, features: Features): number =>
  toChance(weightedSum(weights, features));

export interface Weights {
  /** For the chance that two members share a role. */
  pair: Features;
  /** For the chance that a label is the name that a reviewer gives to a group. */
  name: Features;
  /** For the chance that a reviewer has a group at all. */
  group: Features;
}
