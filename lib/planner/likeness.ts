// The ways in which two members can be alike, each as a graph with weights from 0 to 1.
import type { Member } from '../model/usage.ts';
import { tally } from '../util/collections.ts';
import { wordsOf } from '../util/wording.ts';
import { conceptsOf } from './concepts.ts';
import type { Facts } from './facts.ts';
import { graphOf, similarity, type Graph } from './graphs.ts';
import { tellingWords, verbEntry } from './vocabulary.ts';

/** As if each member had this many more consumers that use it alone. One consumer of two members may be an accident. */
const DOUBT = 1;

function usedTogether({ members, consumers }: Facts): Graph {
  const together = graphOf(members.length, () => 0);
  for (const { needs } of consumers) {
    // A consumer that uses many members says little about any two of them.
    const weight =
      Math.min(1, 2 * (1 - needs.length / (members.length + 1))) * Math.min(1, 5 / needs.length);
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

/** A signature that every member has says nothing. */
function sameShape(members: Member[]): Graph {
  const counts = new Map(tally(members.map(({ shape }) => shape)));
  const rarity = members.map(({ shape }) => 1 - (counts.get(shape) ?? 0) / members.length);
  return graphOf(members.length, (a, b) => (members[a].shape === members[b].shape ? rarity[a] : 0));
}

/** The first word of a name, unless it is a plain verb. It is often a namespace, as in `roomAdd` and `roomList`. */
const leadingWord = ({ name }: Member): string[] =>
  wordsOf(name)
    .slice(0, 1)
    .filter((word) => !verbEntry(word)?.isPlain);

export function likenessesOf(facts: Facts) {
  const { members, meanings, rootOf, ownWords } = facts;
  const rootsIn = (...texts: string[]): string[] => tellingWords(texts.join(' ')).map(rootOf);
  const foreign = (roots: string[]): string[] => roots.filter((root) => !ownWords.has(root));
  const topics = meanings.map(({ verb = '', isPlain, subjects }) =>
    foreign(rootsIn(isPlain ? '' : verb, ...subjects)),
  );
  const by = (wordsFor: (member: Member, position: number) => string[]): Graph =>
    similarity(members.map(wordsFor));
  const graphs = {
    subjects: similarity(topics),
    words: by((_, member) => [
      ...topics[member],
      ...foreign(rootsIn(...meanings[member].qualifiers)),
    ]),
    leadingWord: by((member) => leadingWord(member).map(rootOf)),
    concepts: by((member) => conceptsOf(member).map(({ name }) => name)),
    parameters: by(({ parameters = [] }) => foreign(rootsIn(...parameters))),
    shape: sameShape(members),
    docs: by(({ name, doc, notes = '' }) => (doc ? rootsIn(name, doc, notes) : [])),
    allText: by(({ name, doc, notes = '', takes, gives, parameters = [] }) =>
      rootsIn(name, doc, notes, ...takes, ...gives, ...parameters),
    ),
    usage: usedTogether(facts),
    commits: similarity(facts.commits),
  };
  // A rough blend, from which order, runs and indirect ties are read before any fitted weight comes in.
  const overall = graphOf(members.length, (a, b) => {
    const direct =
      graphs.words[a][b] + graphs.leadingWord[a][b] + graphs.allText[a][b] + graphs.usage[a][b];
    return (
      direct + graphs.concepts[a][b] / 2 + Number(meanings[a].effect === meanings[b].effect) / 6
    );
  });
  return { ...graphs, overall, topics };
}
