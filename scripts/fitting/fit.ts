// Fits the planner's three models: first the affinity of pairs, and then the names and groups,
// which build on it. Each type counts about the same, whatever its size.
import { pairEvidence } from '../../lib/planner/affinity.ts';
import { confidenceIn, roundsOf, type CandidateGroup } from '../../lib/planner/choose.ts';
import { conventionOf } from '../../lib/planner/convention.ts';
import { evidenceOf } from '../../lib/planner/evidence.ts';
import { factsOf, type Facts } from '../../lib/planner/facts.ts';
import type { NameOption } from '../../lib/planner/judge-name.ts';
import type { Features, Weights } from '../../lib/planner/logistic.ts';
import { roleNames } from '../../lib/planner/naming.ts';
import { membersToPlace, usingConsumers } from '../../lib/planner/placing.ts';
import { PRIORS } from '../../lib/planner/priors.ts';
import { GRANULARITIES } from '../../lib/planner/proposal.ts';
import { mean } from '../../lib/util/collections.ts';
import type { Example } from './designs.ts';
import { regression, type Observation } from './regression.ts';
import { groupsLike, isNamedLike } from './scores.ts';

/** How strongly each model's weights are drawn to zero. */
const PENALTIES = { pair: 2, name: 1, group: 2 };
/**
 * The candidates of a round depend on the choices of the rounds before. So the name and group
 * models are fitted anew this many times, on the candidates that their own choices lead to.
 */
const PASSES = 2;

/** The first choices are made by a rule of thumb: a tight group, and a word for it alone. */
const FIRST_WEIGHTS = {
  name: { base: -2, share: 2, exclusive: 2 },
  group: { base: -3, within: 2, contrast: 2 },
};

/** What one type teaches the name model and the group model. */
interface CandidateObservations {
  name: Observation[];
  group: Observation[];
}

const factsFor = ({ usage }: Example): Facts =>
  factsOf(usage, membersToPlace(usage), usingConsumers(usage));

/**
 * The type with its members in alphabetical order and no sections. From this the model learns what
 * counts when the order says nothing.
 */
function alphabetical(example: Example): Example {
  const members = example.usage.members
    .map((member) => ({ ...member, heading: undefined, paragraph: 0 }))
    .sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));
  return { ...example, usage: { ...example.usage, members } };
}

/** For each two members, the share of the reviewers' splits that put them in one role. */
function pairObservations(example: Example): Observation[] {
  const facts = factsFor(example);
  const { featuresOf } = pairEvidence(facts);
  const homes = example.splits
    .filter(({ length }) => length > 0)
    .map((split) =>
      facts.members.map(({ name }) => split.findIndex(({ members }) => members.includes(name))),
    );
  if (!homes.length) {
    return [];
  }
  const positions = [...facts.members.keys()];
  return positions.flatMap((a) =>
    positions.slice(a + 1).map((b) => ({
      features: featuresOf(a, b),
      outcome: mean(homes.map((home) => Number(home[a] >= 0 && home[a] === home[b]))),
      weight: 10 / positions.length,
    })),
  );
}

/** What reviewers say of the candidates that the planner meets with these weights. */
function candidateObservations(example: Example, weights: Weights): CandidateObservations {
  const facts = factsFor(example);
  const convention = conventionOf(example.usage);
  const rounds = roundsOf(evidenceOf(facts, weights), GRANULARITIES.balanced);
  const membersOf = ({ group }: CandidateGroup) => group.map((member) => facts.members[member]);
  const alike = (candidate: CandidateGroup) =>
    groupsLike(
      membersOf(candidate).map(({ name }) => name),
      example,
    );
  const isTheirName = (candidate: CandidateGroup, { label }: NameOption): boolean =>
    isNamedLike(
      roleNames(label, membersOf(candidate), convention)[0] ?? '',
      alike(candidate),
      example,
    );
  // What matters most is to be right about the candidates that may be chosen.
  const met = rounds.flatMap(({ candidates, chosen }) =>
    candidates.map((candidate) => ({
      candidate,
      weight:
        (0.3 + confidenceIn(candidate)) / rounds.length + (chosen.includes(candidate) ? 0.3 : 0),
    })),
  );
  return {
    group: met.map(({ candidate, weight }) => ({
      features: candidate.features,
      outcome: Math.sign(alike(candidate).length),
      weight,
    })),
    name: met
      .filter(({ candidate }) => alike(candidate).some(({ name }) => name))
      .flatMap(({ candidate, weight }) =>
        candidate.nameOptions.map((nameOption) => ({
          features: nameOption.features,
          outcome: Number(isTheirName(candidate, nameOption)),
          weight,
        })),
      ),
  };
}

export function fitWeights(examples: Example[]): Weights {
  const pairs = [...examples, ...examples.map(alphabetical)].flatMap(pairObservations);
  const pair = regression(pairs, PENALTIES.pair, PRIORS.pair);
  const observe = (weights: Weights) =>
    examples.map((example) => candidateObservations(example, weights));
  const fitTo = (passes: CandidateObservations[][]): Weights => {
    const fitted = (model: 'name' | 'group'): Features => {
      const observations = passes.flat().flatMap((ofType) => ofType[model]);
      return regression(observations, PENALTIES[model] * passes.length, PRIORS[model]);
    };
    return { pair, name: fitted('name'), group: fitted('group') };
  };
  let weights = fitTo([observe({ pair, ...FIRST_WEIGHTS })]);
  const passes: CandidateObservations[][] = [];
  while (passes.length < PASSES) {
    passes.push(observe(weights));
    weights = fitTo(passes);
  }
  return weights;
}
