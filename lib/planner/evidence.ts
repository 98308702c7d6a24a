// How strongly each two members belong together. Each kind of evidence is a graph, and counts for what it shows beyond chance.
import type { Member, Usage } from '../model/usage.ts';
import type { Consumer } from '../solver/needs.ts';
import { compareText, groupBy, mean, memoized, tally, unique } from '../util/collections.ts';
import { isTestFile } from '../util/test-files.ts';
import { beyondChance, evened, graphOf, neighbourliness, sameLabel, similarity, weightedSum, type Graph } from './graphs.ts';
import { isSameWord, meaningOf, stem, tellingWords, type Meaning } from './vocabulary.ts';

export const WEIGHTS = {
  // What members say of themselves. These were fitted to the groups of real authors.
  topics: 1,
  verb: 0.25,
  intent: 0.2,
  text: 1.2,
  signature: 0.3,
  resolution: 1.6,
  runs: 1.5,
  // What the project shows.
  usage: 3.5,
  support: 1.5,
  stubbed: 0.6,
  heading: 3,
  paragraph: 0.7,
  change: 0.7,
};

/** A few consumers are weak evidence, the more so among many members, where two can meet in one by chance. */
export const trustIn = (consumers: number, members: number): number => consumers / (consumers + members / 4);

/** As if each member had this many more consumers that use it alone. One consumer of two members may be an accident. */
const DOUBT = 1.5;

function usedTogether(members: Member[], consumers: Consumer[]): Graph {
  const positions = new Map(members.map(({ name }, position) => [name, position]));
  const together = graphOf(members.length, () => 0);
  for (const { needs } of consumers) {
    const used = needs.flatMap((name) => positions.get(name) ?? []);
    // A consumer that uses many members says little about any two of them.
    const weight = Math.min(1, 2 * (1 - used.length / (members.length + 1))) * Math.min(1, 5 / used.length);
    for (const a of used) for (const b of used) together[a][b] += weight;
  }
  return graphOf(members.length, (a, b) => together[a][b] / (Math.sqrt(together[a][a] * together[b][b]) + DOUBT));
}

/** For each member, which of the implementers that stub anything really support it. */
export function supportOf(usage: Usage, members: Member[]): string[] {
  const methods = members.filter(({ kind }) => kind !== 'property').length;
  const partial = usage.implementers
    // A test double leaves a method empty because it returns nothing, whatever it is about.
    .map(({ file, stubs }) => stubs.filter(({ kind }) => kind === 'throws' || !isTestFile(file)))
    .filter(({ length }) => length && length < methods);
  return members.map(({ name }) => partial.map((stubs) => Number(!stubs.some(({ member }) => member === name))).join(''));
}

/** Words as stems, with the forms of one word made equal. */
function stemsOf(words: string[][]): string[][] {
  const stems = words.map((own) => own.map(stem));
  const shortestFirst = unique(stems.flat()).sort((a, b) => a.length - b.length || compareText(a, b));
  const root = memoized((word) => shortestFirst.find((other) => isSameWord(word, other)) ?? word);
  return stems.map((own) => own.map(root));
}

/** From this many topics with the same verbs, the topics are a list of cases, and no subjects. */
const CASES = 4;

/** For each member, whether it is one of a series such as `isDebug` and `ifDebug`, `isInfo` and `ifInfo`. */
function isInSeries(meanings: Meaning[], topics: string[][]): boolean[] {
  const byTopic = groupBy(meanings.keys(), (position) => topics[position].join());
  const verbsOf = (positions: number[] = []): string =>
    positions
      .map((position) => meanings[position].verb ?? '')
      .sort(compareText)
      .join();
  // A getter and its setter are a subject, however many such pairs there are.
  const isCase = (positions: number[]): boolean =>
    positions.length === 2 && positions.every((position) => meanings[position].intent !== 'command');
  const series = new Map(tally([...byTopic.values()].filter(isCase).map(verbsOf)));
  return topics.map((own) => (series.get(verbsOf(byTopic.get(own.join()))) ?? 0) >= CASES);
}

/** What the declaration alone says, one weighted graph for each way in which members can be alike. */
function likenesses(members: Member[]): { graphs: [number, Graph][]; isSeries: boolean } {
  const meanings = members.map(meaningOf);
  const topics = stemsOf(meanings.map((meaning) => meaning.topics));
  const serial = isInSeries(meanings, topics);
  const text = members.map(({ name, doc, notes = '' }) => tellingWords(`${name} ${doc} ${notes}`).map(stem));
  const signature = members.map(({ takes, gives, parameters = [] }) =>
    tellingWords([...takes, ...gives, ...parameters].join(' ')).map(stem),
  );
  const graphs: [number, Graph][] = [
    [WEIGHTS.topics, similarity(topics.map((own, position) => (serial[position] ? [] : own)))],
    [WEIGHTS.verb, similarity(meanings.map(({ verb, access }) => [verb ?? [], access ?? []].flat()))],
    [WEIGHTS.intent, sameLabel(meanings.map(({ intent }) => (intent === 'action' ? undefined : intent)))],
    [WEIGHTS.text, similarity(text.map((own, position) => (serial[position] ? [] : own)))],
    [WEIGHTS.signature, similarity(signature)],
  ];
  return { graphs, isSeries: mean(serial.map(Number)) > 1 / 3 };
}

/** Whether people put each member beside its kin. The alphabet does that for verbs, and means nothing. */
function isMeaningfulOrder(members: Member[], alike: Graph): boolean {
  const inOrder = members
    .slice(1)
    .map(({ name }, position) => Number(compareText(members[position].name.toLowerCase(), name.toLowerCase()) < 0));
  return mean(inOrder) <= 0.85 && neighbourliness(alike) > 2;
}

export interface Evidence {
  /** Above 0, two members are better together. */
  affinity: Graph;
  isOrdered: boolean;
}

export function weighEvidence(usage: Usage, members: Member[], consumers: Consumer[], resolution = 1): Evidence {
  const size = members.length;
  const { graphs, isSeries } = likenesses(members);
  const alike = weightedSum(size, graphs);

  const paragraphs = members.map(({ paragraph }) => paragraph);
  const support = supportOf(usage, members).map((pattern, position) =>
    members[position].kind === 'property' ? undefined : pattern,
  );
  const commits = members.map(({ name }) =>
    usage.changes.flatMap((changed, commit) => (changed.includes(name) ? [String(commit)] : [])),
  );
  const labels = (weight: number, all: (string | number | undefined)[]): [number, Graph] => [
    unique(all.filter((one) => one !== undefined)).length > 1 ? weight : 0,
    beyondChance(sameLabel(all)),
  ];
  const affinity = weightedSum(size, [
    [1, beyondChance(evened(alike), WEIGHTS.resolution * resolution)],
    [WEIGHTS.usage * trustIn(consumers.length, size), beyondChance(usedTogether(members, consumers), resolution)],
    labels(WEIGHTS.support, support),
    // No role should join what an implementer supports with what it stubs.
    [-WEIGHTS.stubbed, graphOf(size, (a, b) => Number(Boolean(support[a] && support[b]) && support[a] !== support[b]))],
    labels(
      WEIGHTS.heading,
      members.map(({ heading }) => heading),
    ),
    labels(unique(paragraphs).length <= size / 2 ? WEIGHTS.paragraph : 0, paragraphs),
    [WEIGHTS.change * trustIn(usage.changes.length, size), beyondChance(similarity(commits), resolution)],
  ]);
  return { affinity, isOrdered: !isSeries && isMeaningfulOrder(members, alike) };
}
