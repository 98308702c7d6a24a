// How strongly each two members belong together, by five kinds of evidence. A kind that is absent scores 0.
import { cached, compareText, groupBy, tally, unique } from '../util/collections.ts';
import type { Member, Usage } from '../model/usage.ts';
import type { Consumer } from '../solver/needs.ts';
import { isSameWord, meaningOf, stem, tellingWords } from './vocabulary.ts';

/** Scores a pair of members, by position. Below 0 is evidence for parting them. */
export type Score = (a: number, b: number) => number;

const WEIGHTS = {
  usedTogether: 1.6,
  usedApart: 0.25,
  sameSupport: 0.8,
  otherSupport: 1.5,
  sharedTypes: 0.5,
  feeds: 0.15,
  sameShape: 0.6,
  bothUnused: 0.05,
  samePackages: 0.1,
  sameHeading: 1.8,
  otherHeading: 0.8,
  sameParagraph: 0.6,
  adjacent: 0.3,
  changedTogether: 0.7,
  sharedWords: 0.8,
  sharedWordsIfLarge: 1,
  sharedWordsIfAdjacent: 1.5,
  sharedDocWords: 0.25,
  sameVerb: 0.7,
  sameIntent: 0.25,
  readAndWrite: 0.2,
  anchoring: 0.8,
};

/** Cosine similarity of the members' features. A rare feature counts for more than one that most members have. */
function similarity(features: string[][], weightOf: (feature: string) => number = () => 1): Score {
  const counts = new Map<string, number>();
  for (const feature of features.flatMap((own) => unique(own))) counts.set(feature, (counts.get(feature) ?? 0) + 1);
  const weight = (feature: string): number =>
    weightOf(feature) * Math.log((features.length + 1) / (counts.get(feature) ?? 1)) * (counts.get(feature) === 1 ? 0.5 : 1);
  const vectors = features.map((own) => new Map(own.map((feature) => [feature, weight(feature)])));
  const lengths = vectors.map((vector) => Math.sqrt([...vector.values()].reduce((total, value) => total + value * value, 0)));
  return (a, b) => {
    let product = 0;
    for (const [feature, value] of vectors[a]) if (vectors[b].has(feature)) product += value * value;
    return product && product / (lengths[a] * lengths[b]);
  };
}

/** From 0 at `low` to 1 at `high`. */
const ramp = (value: number, low: number, high: number): number => Math.min(1, Math.max(0, (value - low) / (high - low)));

/** A small type is one subject, used in several ways. A large one holds several subjects. */
const largeness = (members: Member[]): number => ramp(members.length, 10, 20);

/**
 * As if each member had this much use that we cannot see, so that one consumer proves less than ten.
 * The more members and consumers there are, the likelier it is that two members meet in one by chance.
 */
const doubtOf = (members: Member[], consumers: Consumer[]): number =>
  0.5 + 3 * (largeness(members) + ramp(consumers.length, 4, 16));

/** Whether the members' order is the author's choice, and not the alphabet's. */
const hasOwnOrder = (members: Member[]): boolean =>
  members.some(
    ({ name }, position) => position > 0 && compareText(name.toLowerCase(), members[position - 1].name.toLowerCase()) < 0,
  );

function usageScore(members: Member[], consumers: Consumer[]): Score {
  const size = members.length;
  const positions = new Map(members.map(({ name }, position) => [name, position]));
  const doubt = doubtOf(members, consumers);
  const together = new Float64Array(size * size);
  for (const { needs } of consumers) {
    const used = needs.flatMap((name) => positions.get(name) ?? []);
    // A consumer that uses many members says little about any two of them.
    const weight = Math.min(1, 2 * (1 - used.length / (size + 1))) * Math.min(1, 5 / used.length);
    for (const a of used) for (const b of used) together[a * size + b] += weight;
  }
  return (a, b) => {
    const [both, first, second] = [together[a * size + b], together[a * size + a], together[b * size + b]];
    if (!first || !second) return first || second ? 0 : WEIGHTS.bothUnused;
    return both ? (WEIGHTS.usedTogether * both) / Math.sqrt((first + doubt) * (second + doubt)) : -WEIGHTS.usedApart;
  };
}

/** For each member, which of the implementers that stub anything really support it. */
export function supportOf(usage: Usage, members: Member[]): string[] {
  const partial = usage.implementers.filter(
    ({ stubs }) => stubs.length && stubs.length < members.filter(({ kind }) => kind !== 'property').length,
  );
  return members.map(({ name }) => partial.map(({ stubs }) => Number(!stubs.some(({ member }) => member === name))).join(''));
}

function cohesionScore(usage: Usage, members: Member[]): Score {
  const support = supportOf(usage, members);
  const shares = new Map<string, number>();
  const shareOf = (pattern: string): number =>
    cached(shares, pattern, () => support.filter((other) => other === pattern).length / members.length);
  const telling = (types: string[]): string[] =>
    types.filter((type) => !/^(Promise|Array|Readonly\w*|Record|Partial|Map|Set|\w)$/.test(type));
  const [takes, gives] = [members.map((member) => telling(member.takes)), members.map((member) => telling(member.gives))];
  const types = similarity(members.map((_, position) => [...takes[position], ...gives[position]]));
  // One signature, on a few members, marks a family. On a property, on most members or with nothing in it, it does not.
  const rarity = members.map(({ shape, kind }) =>
    kind === 'property' || /^>(void)?$/.test(shape)
      ? 0
      : 1 - members.filter((other) => other.shape === shape).length / members.length,
  );
  const feeds = (a: number, b: number): boolean => gives[a].some((type) => takes[b].includes(type));
  const differing = (a: string, b: string): number =>
    a.split('').filter((flag, position) => flag !== b[position]).length / a.length;
  return (a, b) => {
    const bySupport =
      support[a] === support[b]
        ? WEIGHTS.sameSupport * (1 - shareOf(support[a]))
        : -WEIGHTS.otherSupport * Math.sqrt(differing(support[a], support[b]));
    // A property cannot be stubbed, so it says nothing here.
    const canStub = members[a].kind !== 'property' && members[b].kind !== 'property';
    const byShape = members[a].shape === members[b].shape ? WEIGHTS.sameShape * Math.min(rarity[a], rarity[b]) : 0;
    return (
      (canStub ? bySupport : 0) + byShape + types(a, b) * (WEIGHTS.sharedTypes + (feeds(a, b) || feeds(b, a) ? WEIGHTS.feeds : 0))
    );
  };
}

function domainScore(usage: Usage, members: Member[], consumers: Consumer[]): Score {
  const homes = new Map(members.map(({ name }) => [name, new Set<string>()]));
  for (const { file, package: home, needs } of consumers)
    for (const name of needs) for (const label of [home, ...(usage.owners[file] ?? [])]) homes.get(name)?.add(label);
  const hasDomains = unique([...homes.values()].flatMap((labels) => [...labels])).length > 1;
  const packages = similarity([...homes.values()].map((labels) => (hasDomains ? [...labels] : [])));
  const hasHeadings = unique(members.flatMap(({ heading }) => heading ?? [])).length > 1;
  const paragraphs = unique(members.map(({ paragraph }) => paragraph)).length;
  const hasParagraphs = paragraphs > 1 && paragraphs <= members.length / 2;
  const isOrdered = hasOwnOrder(members);
  return (a, b) => {
    const [first, second] = [members[a], members[b]];
    const byHeading =
      !hasHeadings || !first.heading || !second.heading
        ? 0
        : first.heading === second.heading
          ? WEIGHTS.sameHeading
          : -WEIGHTS.otherHeading;
    const byParagraph = hasParagraphs && first.paragraph === second.paragraph ? WEIGHTS.sameParagraph : 0;
    return WEIGHTS.samePackages * packages(a, b) + byHeading + byParagraph + (isOrdered ? WEIGHTS.adjacent / Math.abs(a - b) : 0);
  };
}

function changeScore({ changes }: Usage, members: Member[]): Score {
  const commits = members.map(({ name }) => changes.flatMap((changed, commit) => (changed.includes(name) ? [commit] : [])));
  return (a, b) =>
    (WEIGHTS.changedTogether * commits[a].filter((commit) => commits[b].includes(commit)).length) /
    Math.sqrt((commits[a].length + 0.5) * (commits[b].length + 0.5));
}

/** Each member's topic words as stems, with forms of one word made equal. Most events are a change, so that is no topic. */
function topicStems(members: Member[]): string[][] {
  const stems = members.map((member) =>
    meaningOf(member)
      .topics.map(stem)
      .filter((word) => word !== stem('change')),
  );
  const shortestFirst = unique(stems.flat()).sort((a, b) => a.length - b.length || compareText(a, b));
  return stems.map((own) => own.map((word) => shortestFirst.find((other) => isSameWord(word, other)) ?? word));
}

/** From this many topics with the same verbs, the topics are a list of cases, and no subjects. */
const CASES = 4;

/** For each member, whether it is one of a series such as `isDebug` and `ifDebug`, `isInfo` and `ifInfo`. */
function isInSeries(members: Member[], stems: string[][]): boolean[] {
  const byTopic = groupBy([...members.keys()], (position) => stems[position].join());
  const verbsOf = (positions: number[] = []): string =>
    positions
      .map((position) => meaningOf(members[position]).verb ?? '')
      .sort(compareText)
      .join();
  // A getter and its setter are a subject, however many such pairs there are.
  const isCase = (positions: number[]): boolean =>
    positions.length === 2 && positions.every((position) => meaningOf(members[position]).intent !== 'command');
  const series = new Map(tally([...byTopic.values()].filter(isCase).map(verbsOf)));
  return stems.map((own) => (series.get(verbsOf(byTopic.get(own.join()))) ?? 0) >= CASES);
}

function meaningScore(usage: Usage, members: Member[]): Score {
  const meanings = members.map(meaningOf);
  const subject = new Set(tellingWords(usage.aggregate.name).map(stem));
  const stems = topicStems(members);
  const topics = similarity(stems, (word) => (subject.has(word) ? 0.5 : 1));
  // Members that share a topic have a better reason to group than their verb.
  const anchored = members.map((_, a) => Math.max(0, ...members.map((__, b) => (a === b ? 0 : topics(a, b)))));
  const docs = similarity(members.map(({ doc }) => tellingWords(doc).map(stem)));
  const isOrdered = hasOwnOrder(members);
  const serial = isInSeries(members, stems);
  // Two fields that share a word, as `userId` and `roomId` do, are often about different things.
  const wordWeight = (a: number, b: number): number =>
    (meanings[a].intent === 'state' && meanings[b].intent === 'state') || serial[a] || serial[b]
      ? WEIGHTS.sharedWords
      : WEIGHTS.sharedWords +
        WEIGHTS.sharedWordsIfLarge * largeness(members) +
        (isOrdered ? WEIGHTS.sharedWordsIfAdjacent / Math.abs(a - b) : 0);
  return (a, b) => {
    const [first, second] = [meanings[a], meanings[b]];
    const isSameVerb = first.verb !== undefined && first.verb === second.verb;
    const isSynonym = first.access !== undefined && first.access === second.access;
    // Nearly everything is a `get`, so that says least.
    const byVerb = isSameVerb && first.verb !== 'get' ? 1 : isSynonym ? 0.5 : 0;
    const byIntent = first.intent !== second.intent ? 0 : first.intent === 'event' || first.intent === 'lifecycle' ? 2 : 1;
    const isReadAndWrite = [first.intent, second.intent].sort().join() === 'command,query';
    const byManner = WEIGHTS.sameVerb * byVerb + WEIGHTS.sameIntent * byIntent - (isReadAndWrite ? WEIGHTS.readAndWrite : 0);
    const isPlain =
      first.access !== undefined && second.access !== undefined && first.access !== 'test' && second.access !== 'test';
    return (
      wordWeight(a, b) * topics(a, b) +
      WEIGHTS.sharedDocWords * docs(a, b) +
      byManner * (isPlain ? 1 - WEIGHTS.anchoring * Math.max(anchored[a], anchored[b]) : 1)
    );
  };
}

/** The sum of all evidence, as a symmetric matrix. */
export function affinities(usage: Usage, members: Member[], consumers: Consumer[]): number[][] {
  const scores = [
    usageScore(members, consumers),
    cohesionScore(usage, members),
    domainScore(usage, members, consumers),
    changeScore(usage, members),
    meaningScore(usage, members),
  ];
  const matrix = members.map(() => members.map(() => 0));
  for (let a = 0; a < members.length; a++) {
    for (let b = a + 1; b < members.length; b++)
      matrix[a][b] = matrix[b][a] = scores.reduce((total, score) => total + score(a, b), 0);
  }
  return matrix;
}
