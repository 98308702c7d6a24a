// The chance that two members share a role, from their names, their places in the list, their types and their consumers.
import { mean, unique } from '../util/collections.ts';
import type { Facts } from './facts.ts';
import { graphOf, sharedNeighbours, type Graph } from './graphs.ts';
import { likenessesOf } from './likeness.ts';
import { chanceOf, type Features } from './logistic.ts';
import { runsOf, trustInOrder } from './order.ts';
import type { Effect } from './vocabulary.ts';

export interface PairEvidence {
  /** See `trustInOrder`. */
  order: number;
  featuresOf: (a: number, b: number) => Features;
}

export function pairEvidence(facts: Facts): PairEvidence {
  const { members, meanings, partners, support, circles, storeLikeness } = facts;
  const size = members.length;
  const like = likenessesOf(facts);
  const order = trustInOrder(members, like.overall);
  const [shortRuns, longRuns] = [runsOf(like.overall, 1.5), runsOf(like.overall, 0.9)];
  const indirect = sharedNeighbours(like.overall);
  const usualLikeness = like.overall.map((row) => mean(row) + 0.02);
  const users = facts.users.map((consumers) => consumers.join());
  const paragraphs = unique(members.map(({ paragraph }) => paragraph)).length;
  const hasParagraphs = paragraphs > 1 && paragraphs <= size / 2;
  const hasHeadings = unique(members.map(({ heading }) => heading)).length > 2;

  function featuresOf(a: number, b: number): Features {
    const [first, second] = [members[a], members[b]];
    const howMany = (effect: Effect): number =>
      Number(meanings[a].effect === effect) + Number(meanings[b].effect === effect);
    const areMethods = first.kind !== 'property' && second.kind !== 'property';
    return {
      base: 1,
      size: Math.log(size / 20),
      // Where they stand.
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
      // What they do. A store is parted into reading and writing, and other types by subject.
      bothHold: Number(howMany('holds') === 2),
      bothNotify: Number(howMany('notifies') === 2),
      oneReads: Number(howMany('reads') === 1),
      store: storeLikeness,
      oneReadsInStore: Number(howMany('reads') === 1) * storeLikeness,
      // What the project does with them.
      sameConsumers: Number(users[a] !== '' && users[a] === users[b]),
      usedApart: Number(users[a] !== '' && users[b] !== '' && like.usage[a][b] === 0),
      sameCircle: circles.share * Number(circles.of[a] >= 0 && circles.of[a] === circles.of[b]),
      otherCircle:
        circles.share *
        Number(users[a] !== '' && users[b] !== '' && circles.of[a] !== circles.of[b]),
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
