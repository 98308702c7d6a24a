// A label is a word that could name a role, with the members that it is true of.
import type { Member } from '../model/usage.ts';
import { groupBy, tally, unique } from '../util/collections.ts';
import { wordsOf } from '../util/wording.ts';
import { conceptsOf } from './concepts.ts';
import type { Facts } from './facts.ts';
import { returnsNothing, takesNothing, type Meaning } from './meaning.ts';
import {
  capitalized,
  isAdjective,
  isNameable,
  isSameWord,
  KIND_WORDS,
  nounsOfVerb,
  stem,
  tellingWords,
  verbEntry,
} from './vocabulary.ts';

/** What all members of a role may have in common, whatever they are about. */
export type Manner = 'Reader' | 'Writer' | 'Remover' | 'Events' | 'Context';

export interface Label {
  /**
   * Where the word comes from: a noun in members' names (`Payment`), their verb (`Publisher`), a concept that covers several
   * words (`Clipboard`), their manner (`Reader`), the author's section heading, or the names of their consumers (`Admin`).
   */
  kind: 'noun' | 'verb' | 'concept' | 'manner' | 'heading' | 'audience';
  words: string[];
  /** For each member that it speaks of, how clearly: 1 for the subject of its name, and less for a hint. */
  strength: Map<number, number>;
  /** For a noun, the members whose subject ends in it. `getStockReport` is about a report more than about stock. */
  heads?: number[];
}

/** From this strength, a label is the subject of a member and not just a hint. */
export const CLEARLY = 0.9;
/** A verb among the subjects, as in `canSign`, or a noun as the verb, as in `print` beside `getPrintSettings`. */
const IN_OTHER_PLACE = 0.8;
export const IN_QUALIFIER = 0.6;
export const IN_TYPES_OR_DOC = 0.4;

interface WordMatch {
  member: number;
  words: string[];
  strength: number;
}

function strengthsOf(mentions: Omit<WordMatch, 'words'>[]): Label['strength'] {
  const weakestFirst = mentions.toSorted((a, b) => a.strength - b.strength);
  return new Map(weakestFirst.map(({ member, strength }) => [member, strength]));
}

/** `Key` alone says nothing, and `ApiKey` or `SigningKey` does. */
const isKindOfKey = (first: string, second: string): boolean =>
  /^Keys?$/.test(second) && (isNameable(first) || /^api$/i.test(first));

/** Each noun that a member mentions, and each two that stand side by side, as `Gas` and `Limit` do. */
function mentionsBy(facts: Facts, member: number): WordMatch[] {
  const { verb, isPlain, subjects, qualifiers } = facts.meanings[member];
  const { takes, gives, doc } = facts.members[member];
  const isFree = (word: string): boolean => !facts.ownWords.has(facts.rootOf(word));
  const isNoun = (word: string): boolean => isNameable(word) && isFree(word);
  const mention = (words: string[], strength: number): WordMatch[] => {
    const pairs = words.slice(1).map((word, position) => [words[position], word]);
    const usefulPairs = pairs.filter(
      ([first, second]) =>
        isFree(first) &&
        (isKindOfKey(first, second) ||
          (isNoun(second) && (isNameable(first) || isAdjective(first)))),
    );
    return [...words.filter(isNoun).map((word) => [word]), ...usefulPairs].map((found) => ({
      member,
      words: found,
      strength,
    }));
  };
  return [
    ...mention(subjects, 1),
    ...mention(qualifiers, IN_QUALIFIER),
    ...mention(tellingWords([...takes, ...gives, doc].join(' ')), IN_TYPES_OR_DOC),
    ...(verb && !isPlain ? [{ member, words: [verb], strength: IN_OTHER_PLACE }] : []),
  ];
}

function nounLabels(facts: Facts): Label[] {
  const mentions = facts.members.flatMap((_, member) => mentionsBy(facts, member));
  return [...groupBy(mentions, ({ words }) => words.map(facts.rootOf).join(' ')).values()].flatMap(
    (same) => {
      const inNames = same.filter(({ strength }) => strength === 1 || strength === IN_QUALIFIER);
      if (!inNames.length) {
        return [];
      }
      const [[spelling]] = tally(inNames.map(({ words }) => words.map(capitalized).join(' ')));
      const words = spelling.split(' ');
      const strength = strengthsOf(same);
      const isHeadIn = (member: number): boolean =>
        facts.rootOf(facts.meanings[member].subjects.findLast(isNameable) ?? '') ===
        facts.rootOf(words[words.length - 1]);
      return [
        { kind: 'noun' as const, words, strength, heads: [...strength.keys()].filter(isHeadIn) },
      ];
    },
  );
}

function verbLabels(facts: Facts): Label[] {
  const verbs = unique(
    facts.meanings.flatMap(({ verb }) => (verb && nounsOfVerb(verb).length ? [verb] : [])),
  );
  return verbs
    .filter((verb) => !facts.ownWords.has(facts.rootOf(verb)))
    .map((verb) => {
      const mentions = facts.meanings.flatMap((meaning, member) => {
        const isMentioned = meaning.subjects.some(
          (word) => facts.rootOf(word) === facts.rootOf(verb),
        );
        return meaning.verb === verb || isMentioned
          ? [{ member, strength: meaning.verb === verb ? 1 : IN_OTHER_PLACE }]
          : [];
      });
      return { kind: 'verb', words: [verb], strength: strengthsOf(mentions) };
    });
}

function conceptLabels({ members, subjects, ownWords }: Facts): Label[] {
  const isOwn = (word: string): boolean => [...ownWords].some((own) => isSameWord(own, stem(word)));
  const mentions = members
    .flatMap((one, member) =>
      conceptsOf(one).map((concept) => ({ ...concept, member, strength: 1 })),
    )
    .filter(({ word }) => !ownWords.has(word))
    // `close` ends the life of the aggregate, and `closeTab` does not.
    .filter(
      ({ name, member }) =>
        name !== 'Lifecycle' || subjects[member].every((root) => ownWords.has(root)),
    );
  return [...groupBy(mentions, ({ name }) => name)]
    .filter(([name, same]) => unique(same.map(({ word }) => word)).length > 1 && !isOwn(name))
    .map(([name, same]) => ({
      kind: 'concept',
      words: wordsOf(name),
      strength: strengthsOf(same),
    }));
}

/** A member with no verb, such as `stat(path)`, may well be a query. Nor does whoever calls `verify` mean to write. */
const isWork = (verb: string | undefined): boolean =>
  verb !== undefined && !/^(authenticate|authorize|validate|verify)$/.test(verb);

/** How well each manner describes a member. A role is never named for a manner that scores 0 for one of its members. */
const MANNERS: Record<Manner, (meaning: Meaning, member: Member) => number> = {
  Reader: ({ effect }) =>
    ({ reads: 1, holds: 0.6, notifies: 0.4, writes: 0, deletes: 0, acts: 0 })[effect],
  Writer: ({ effect, verb }) =>
    effect === 'acts' && !isWork(verb)
      ? 0
      : { writes: 1, deletes: 1, acts: 0.6, reads: 0, holds: 0, notifies: 0 }[effect],
  Remover: ({ effect }) => Number(effect === 'deletes'),
  Events: ({ effect }) => Number(effect === 'notifies'),
  Context: ({ effect, verb }, member) => {
    if (effect === 'holds') {
      return 1;
    }
    if (effect !== 'reads' || !takesNothing(member) || returnsNothing(member)) {
      return 0;
    }
    return verb ? 0.4 : 0.9;
  },
};

/** The manner that all of these members plainly have, if any. It can follow a noun, as in `PaymentReader`. */
export function sharedManner(meanings: Meaning[]): Manner | undefined {
  const effects = unique(meanings.map(({ effect }) => effect));
  const areAll = (...allowed: Meaning['effect'][]): boolean =>
    effects.every((effect) => allowed.includes(effect));
  if (areAll('notifies')) {
    return 'Events';
  }
  if (areAll('deletes')) {
    return 'Remover';
  }
  if (areAll('writes', 'deletes')) {
    return 'Writer';
  }
  return areAll('reads', 'holds') &&
    meanings.some(({ effect, verb, isPlain }) => effect === 'reads' && verb && isPlain)
    ? 'Reader'
    : undefined;
}

function mannerLabels({ members, meanings }: Facts): Label[] {
  return Object.entries(MANNERS).map(([manner, fit]) => {
    const mentions = members.map((one, member) => ({
      member,
      strength: fit(meanings[member], one),
    }));
    return {
      kind: 'manner',
      words: [manner],
      strength: strengthsOf(mentions.filter(({ strength }) => strength > 0)),
    };
  });
}

const LONGEST_HEADING = 2;

function headingLabels({ members, ownWords, rootOf }: Facts): Label[] {
  return [...groupBy(members.keys(), (member) => members[member].heading ?? '')].flatMap(
    ([heading, under]) => {
      const said = tellingWords(heading);
      const words = said
        .filter((word) => isNameable(word) && !ownWords.has(rootOf(word)))
        .map(capitalized);
      // A long comment or one in lower case is a remark, and one that starts with a verb describes the member below it.
      const isTitle =
        /^\P{L}*\p{Lu}/u.test(heading) &&
        wordsOf(heading).length <= 4 &&
        !verbEntry(said[0] ?? '')?.isPlain;
      if (!isTitle || !words.length || words.length > LONGEST_HEADING) {
        return [];
      }
      return [
        { kind: 'heading' as const, words, strength: new Map(under.map((member) => [member, 1])) },
      ];
    },
  );
}

/** Words that end the name of many a consumer, and say nothing of what it is for. */
const CONSUMER_KINDS =
  /^(page|view|panel|dialog|button|component|widget|dashboard|app|contribution|job|worker|test|spec|main)$/i;

function audienceLabels({ consumers, users, ownWords, rootOf }: Facts): Label[] {
  const isTelling = (word: string): boolean =>
    isNameable(word) &&
    !ownWords.has(rootOf(word)) &&
    !KIND_WORDS.has(word.toLowerCase()) &&
    !CONSUMER_KINDS.test(word);
  // A function's name starts with what it does, which is no audience.
  const named = consumers.flatMap(({ name }, consumer) => {
    const [first = ''] = wordsOf(name);
    return /^\p{Lu}/u.test(first) && isTelling(first) && !verbEntry(first)
      ? [{ word: first, consumer }]
      : [];
  });
  return [...groupBy(named, ({ word }) => word)].map(([word, audience]) => {
    const shares = tally(audience.flatMap(({ consumer }) => consumers[consumer].needs));
    const mentions = shares.map(([member, times]) => ({
      member,
      strength: times / users[member].length,
    }));
    return {
      kind: 'audience',
      words: [word],
      strength: strengthsOf(mentions.filter(({ strength }) => strength >= 0.5)),
    };
  });
}

export function labelsOf(facts: Facts): Label[] {
  return [headingLabels, verbLabels, nounLabels, conceptLabels, mannerLabels, audienceLabels]
    .flatMap((find) => find(facts))
    .filter(({ strength }) => strength.size > 0);
}
