// Affinity is the chance that two members share a role. A logistic model gives it from their names,
// their places in the list, their types and their consumers.
import { mean, unique } from '../util/collections.ts';
import { NO_CIRCLE } from './circles.ts';
import type { Facts } from './facts.ts';
import { graphOf, sharedNeighbours, type Graph } from './graphs.ts';
import { likenessesOf } from './likeness.ts';
import { chanceOf, type Features } from './logistic.ts';
import { runsOf, trustInOrder } from './order.ts';
import type { Effect } from './vocabulary.ts';

export interface PairEvidence {
  /** From 0 to 1, how sure it is that the order of the members has a meaning. */
  order: number;
  /** The affinity model's input for the members at two positions. */
  featuresOf: (a: number, b: number) => Features;
}

/** The size of a type is measured against this number of members. */
const USUAL_SIZE = 20;
/** A stricter cut gives shorter runs. See `runsOf`. */
const SHORT_RUN_STRICTNESS = 1.5;
const LONG_RUN_STRICTNESS = 0.9;

export function pairEvidence(facts: Facts): PairEvidence {
  const { members, meanings, partners, support, circles, storeLikeness } = facts;
  const size = members.length;
  const like = likenessesOf(facts);
  const order = trustInOrder(members, like.overall);
  const shortRuns = runsOf(like.overall, SHORT_RUN_STRICTNESS);
  const longRuns = runsOf(like.overall, LONG_RUN_STRICTNESS);
  const indirect = sharedNeighbours(like.overall);
  // The small numbers that are added to likenesses keep their ratio and its logarithm finite.
  const usualLikeness = like.overall.map((row) => mean(row) + 0.02);
  const consumerKeys = facts.users.map((consumers) => consumers.join());
  const paragraphs = unique(members.map(({ paragraph }) => paragraph)).length;
  const hasParagraphs = paragraphs > 1 && paragraphs <= size / 2;
  const hasHeadings = unique(members.map(({ heading }) => heading)).length > 2;

  function featuresOf(a: number, b: number): Features {
    const first = members[a];
    const second = members[b];
    const howMany = (effect: Effect): number =>
      Number(meanings[a].effect === effect) + Number(meanings[b].effect === effect);
    const areBothUsed = consumerKeys[a] !== '' && consumerKeys[b] !== '';
    const shareCircle = circles.of[a] !== NO_CIRCLE && circles.of[a] === circles.of[b];
    const areMethods = first.kind !== 'property' && second.kind !== 'property';
    return {
      base: 1,
      size: Math.log(size / USUAL_SIZE),
      // Where the two members stand in the list.
      order,
      distance: order * Math.log(Math.abs(a - b)),
      sameShortRun: order * Number(shortRuns[a] === shortRuns[b]),
      sameLongRun: order * Number(longRuns[a] === longRuns[b]),
      otherParagraph: Number(hasParagraphs && first.paragraph !== second.paragraph),
      otherHeading: Number(hasHeadings && first.heading !== second.heading),
      // What they are about.
      sharedSubjects: Math.sqrt(like.subjects[a][b]),
      sameFirstSubject: Number(
        like.topics[a].length > 0 && like.topics[a][0] === like.topics[b][0],
      ),
      noSubjects: Number(!like.topics[a].length && !like.topics[b].length),
      sameLeadingWord: like.leadingWord[a][b],
      sharedConcept: like.concepts[a][b],
      sharedParameters: like.parameters[a][b],
      sameShape: like.shape[a][b],
      sharedDocs: like.docs[a][b],
      partners: Number(partners[a].includes(b)),
      moreAlikeThanUsual: Math.log(
        (like.overall[a][b] + 0.05) / Math.sqrt(usualLikeness[a] * usualLikeness[b]),
      ),
      sharedNeighbours: indirect[a][b],
      sharedNeighboursWithoutOrder: indirect[a][b] * (1 - order),
      // What they do. A store is split into reading and writing, and other types by subject.
      bothHold: Number(howMany('holds') === 2),
      bothNotify: Number(howMany('notifies') === 2),
      oneReads: Number(howMany('reads') === 1),
      store: storeLikeness,
      oneReadsInStore: Number(howMany('reads') === 1) * storeLikeness,
      // What the project does with them.
      sameConsumers: Number(areBothUsed && consumerKeys[a] === consumerKeys[b]),
      usedApart: Number(areBothUsed && like.usage[a][b] === 0),
      sameCircle: circles.share * Number(shareCircle),
      otherCircle: circles.share * Number(areBothUsed && circles.of[a] !== circles.of[b]),
      sameStubs: Number(areMethods && support[a] === support[b] && support[a].includes('0')),
      otherStubs: Number(areMethods && support[a] !== support[b]),
      changedTogether: like.commits[a][b],
    };
  }
  return { order, featuresOf };
}

export function affinityOf(facts: Facts, { featuresOf }: PairEvidence, weights: Features): Graph {
  return graphOf(facts.members.length, (a, b) => chanceOf(weights, featuresOf(a, b)));
}
