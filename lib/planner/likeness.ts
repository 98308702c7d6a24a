// The ways in which two members can be alike, each as a graph with weights from 0 to 1.
import type { Member } from '../model/usage.ts';
import { tally } from '../util/collections.ts';
import { wordsOf } from '../util/wording.ts';
import { conceptsOf } from './concepts.ts';
import type { Facts } from './facts.ts';
import { graphOf, similarity, type Graph } from './graphs.ts';
import { tellingWords, verbEntry } from './vocabulary.ts';

/**
 * Each member is treated as if it had this many more consumers that use it alone, because a single
 * consumer of two members may be an accident.
 */
const DOUBT = 1;

/** How much two members are needed by the same consumers. */
function usedTogether({ members, consumers }: Facts): Graph {
  const together = graphOf(members.length, () => 0);
  for (const { needs } of consumers) {
    // A consumer that uses many members says little about any two of them. It counts for less if it
    // needs over half of the type, and again if it needs over five members.
    const byShare = Math.min(1, 2 * (1 - needs.length / (members.length + 1)));
    const byCount = Math.min(1, 5 / needs.length);
    const weight = byShare * byCount;
    for (const a of needs) {
      for (const b of needs) {
        together[a][b] += weight;
      }
    }
  }
  return graphOf(
    members.length,
    (a, b) => together[a][b] / (Math.sqrt(together[a][a] * together[b][b]) + DOUBT),
  );
}

/** Ties members that have the same signature. The more members have it, the less that says. */
function sameShape(members: Member[]): Graph {
  const counts = new Map(tally(members.map(({ shape }) => shape)));
  const rarity = members.map(({ shape }) => 1 - (counts.get(shape) ?? 0) / members.length);
  return graphOf(members.length, (a, b) => (members[a].shape === members[b].shape ? rarity[a] : 0));
}

/**
 * The first word of a name, unless it is a plain verb. That word is often a namespace, as in
 * `roomAdd` and `roomList`.
 */
const leadingWord = ({ name }: Member): string[] =>
  wordsOf(name)
    .slice(0, 1)
    .filter((word) => !verbEntry(word)?.isPlain);

export function likenessesOf(facts: Facts) {
  const { members, meanings, rootOf, ownWords } = facts;
  const rootsIn = (...texts: string[]): string[] => tellingWords(texts.join(' ')).map(rootOf);
  const withoutOwnWords = (roots: string[]): string[] =>
    roots.filter((root) => !ownWords.has(root));
  // A member's topics are its subjects and its verb, unless the verb is plain.
  const topics = meanings.map(({ verb = '', isPlain, subjects }) =>
    withoutOwnWords(rootsIn(isPlain ? '' : verb, ...subjects)),
  );
  const similarityBy = (wordsFor: (member: Member, position: number) => string[]): Graph =>
    similarity(members.map(wordsFor));
  const graphs = {
    subjects: similarity(topics),
    words: similarityBy((_, member) => [
      ...topics[member],
      ...withoutOwnWords(rootsIn(...meanings[member].qualifiers)),
    ]),
    leadingWord: similarityBy((member) => leadingWord(member).map(rootOf)),
    concepts: similarityBy((member) => conceptsOf(member).map(({ name }) => name)),
    parameters: similarityBy(({ parameters = [] }) => withoutOwnWords(rootsIn(...parameters))),
    shape: sameShape(members),
    docs: similarityBy(({ name, doc, notes = '' }) => (doc ? rootsIn(name, doc, notes) : [])),
    allText: similarityBy(({ name, doc, notes = '', takes, gives, parameters = [] }) =>
      rootsIn(name, doc, notes, ...takes, ...gives, ...parameters),
    ),
    usage: usedTogether(facts),
    commits: similarity(facts.commits),
  };
  // This is a rough blend with no fitted weights. The trust in the order, the runs and the indirect
  // ties are read from it, and then serve as features of the affinity model.
  const overall = graphOf(members.length, (a, b) => {
    const direct =
      graphs.words[a][b] + graphs.leadingWord[a][b] + graphs.allText[a][b] + graphs.usage[a][b];
    return (
      direct + graphs.concepts[a][b] / 2 + Number(meanings[a].effect === meanings[b].effect) / 6
    );
  });
  return { ...graphs, overall, topics };
}
