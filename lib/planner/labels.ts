// Finds a type's labels. A label is a word that could name a role, with the members that the word
// is true of.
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
  wordSet,
} from './vocabulary.ts';

/** What all members of a role may have in common, whatever they are about. */
export type Manner = 'Reader' | 'Writer' | 'Remover' | 'Events' | 'Context';

export interface Label {
  /**
   * Where the word comes from: a noun in members' names (`Payment`), their verb (`publish`), a
   * concept that covers several words (`Clipboard`), their manner (`Reader`), the author's section
   * heading, or the names of their consumers (`Admin`).
   */
  kind: 'noun' | 'verb' | 'concept' | 'manner' | 'heading' | 'audience';
  words: string[];
  /**
   * How clearly the label speaks of each member: 1 if it is the subject of the member's name, and
   * less for a hint. Members that it does not speak of are absent.
   */
  strength: Map<number, number>;
  /**
   * For a noun, the members whose subject ends in that noun. `getStockReport` is about a report
   * more than about stock.
   */
  heads?: number[];
}

/** From this strength, a label is the subject of a member and not just a hint. */
export const CLEARLY = 0.9;
/**
 * The strength of a verb that stands as a subject, as `sign` does in `canSign`, or of a noun that
 * stands as the verb, as in `print` beside `getPrintSettings`.
 */
const IN_OTHER_PLACE = 0.8;
/** The strength of a word after a preposition, as `Customer` in `findByCustomer`. */
export const IN_QUALIFIER = 0.6;
/** The strength of a word that is only in a member's types or doc comment. */
export const IN_TYPES_OR_DOC = 0.4;

interface WordMatch {
  member: number;
  words: string[];
  strength: number;
}

/** A member that is mentioned several times gets its strongest mention. */
function strengthsOf(mentions: Omit<WordMatch, 'words'>[]): Label['strength'] {
  const weakestFirst = mentions.toSorted((a, b) => a.strength - b.strength);
  return new Map(weakestFirst.map(({ member, strength }) => [member, strength]));
}

/** `Key` alone says nothing, and `ApiKey` or `SigningKey` does. */
const isKindOfKey = (first: string, second: string): boolean =>
  /^Keys?$/.test(second) && (isNameable(first) || /^api$/i.test(first));

/** The nouns that a member mentions, singly and in adjacent pairs such as `Gas` and `Limit`. */
function mentionsBy(facts: Facts, member: number): WordMatch[] {
  const { verb, isPlain, subjects, qualifiers } = facts.meanings[member];
  const { takes, gives, doc } = facts.members[member];
  const isFree = (word: string): boolean => !facts.ownWords.has(facts.rootOf(word));
  const isNoun = (word: string): boolean => isNameable(word) && isFree(word);
  const isUsefulPair = ([first, second]: string[]): boolean => {
    if (!isFree(first)) {
      return false;
    }
    const describesNoun = isNoun(second) && (isNameable(first) || isAdjective(first));
    return describesNoun || isKindOfKey(first, second);
  };
  const mention = (words: string[], strength: number): WordMatch[] => {
    const singles = words.filter(isNoun).map((word) => [word]);
    const pairs = words.slice(1).map((word, position) => [words[position], word]);
    return [...singles, ...pairs.filter(isUsefulPair)].map((found) => ({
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

/**
 * The label for all mentions of one noun, in the spelling that most names have. A noun that is in
 * no member's name gives no label.
 */
function nounLabel(mentions: WordMatch[], { meanings, rootOf }: Facts): Label | undefined {
  const inNames = mentions.filter(({ strength }) => strength === 1 || strength === IN_QUALIFIER);
  if (!inNames.length) {
    return undefined;
  }
  const [[spelling]] = tally(inNames.map(({ words }) => words.map(capitalized).join(' ')));
  const words = spelling.split(' ');
  const strength = strengthsOf(mentions);
  const isHeadIn = (member: number): boolean =>
    rootOf(meanings[member].subjects.findLast(isNameable) ?? '') ===
    rootOf(words[words.length - 1]);
  return { kind: 'noun', words, strength, heads: [...strength.keys()].filter(isHeadIn) };
}

function nounLabels(facts: Facts): Label[] {
  const mentions = facts.members.flatMap((_, member) => mentionsBy(facts, member));
  const byNoun = groupBy(mentions, ({ words }) => words.map(facts.rootOf).join(' '));
  return [...byNoun.values()].flatMap((same) => nounLabel(same, facts) ?? []);
}

function verbLabel(verb: string, { meanings, rootOf }: Facts): Label {
  const mentions = meanings.flatMap((meaning, member) => {
    if (meaning.verb === verb) {
      return [{ member, strength: 1 }];
    }
    const isSubject = meaning.subjects.some((word) => rootOf(word) === rootOf(verb));
    return isSubject ? [{ member, strength: IN_OTHER_PLACE }] : [];
  });
  return { kind: 'verb', words: [verb], strength: strengthsOf(mentions) };
}

function verbLabels(facts: Facts): Label[] {
  return unique(facts.meanings.flatMap(({ verb }) => verb ?? []))
    .filter((verb) => nounsOfVerb(verb).length > 0 && !facts.ownWords.has(facts.rootOf(verb)))
    .map((verb) => verbLabel(verb, facts));
}

/** A concept is a label only if the members have at least two different words of it. */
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

/**
 * Whether an action may count as writing. A member with no verb, such as `stat(path)`, may well be
 * a query, and whoever calls `verify` does not mean to write.
 */
const isWork = (verb: string | undefined): boolean =>
  verb !== undefined && !/^(authenticate|authorize|validate|verify)$/.test(verb);

/** How well the members with an effect fit in a `Reader`, and in a `Writer`. */
const READER_FIT = { reads: 1, holds: 0.6, notifies: 0.4, writes: 0, deletes: 0, acts: 0 };
const WRITER_FIT = { writes: 1, deletes: 1, acts: 0.6, reads: 0, holds: 0, notifies: 0 };

/**
 * How well each manner describes a member. A role is never named for a manner that scores 0 for one
 * of its members.
 */
const MANNERS: Record<Manner, (meaning: Meaning, member: Member) => number> = {
  Reader: ({ effect }) => READER_FIT[effect],
  Writer: ({ effect, verb }) => (effect === 'acts' && !isWork(verb) ? 0 : WRITER_FIT[effect]),
  Remover: ({ effect }) => Number(effect === 'deletes'),
  Events: ({ effect }) => Number(effect === 'notifies'),
  Context: ({ effect, verb }, member) => {
    if (effect === 'holds') {
      return 1;
    }
    if (effect !== 'reads' || !takesNothing(member) || returnsNothing(member)) {
      return 0;
    }
    // `currentUser()` is as good as a property, and `getUser()` less so.
    return verb ? 0.4 : 0.9;
  },
};

/**
 * The manner that all of these members plainly have, if any. It can follow a noun, as in
 * `PaymentReader`.
 */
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
  const hasPlainQuery = meanings.some(
    ({ effect, verb, isPlain }) => effect === 'reads' && verb && isPlain,
  );
  return areAll('reads', 'holds') && hasPlainQuery ? 'Reader' : undefined;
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

/** The most words that a title has in all, and the most that may go from it into a label. */
const LONGEST_TITLE = 4;
const LONGEST_HEADING_LABEL = 2;

/**
 * Whether a comment above some members is a title for them. A comment that is long or in lower case
 * is a remark, and a comment that starts with a plain verb describes only the next member.
 */
function isTitle(heading: string): boolean {
  const [firstWord = ''] = tellingWords(heading);
  return (
    /^\P{L}*\p{Lu}/u.test(heading) &&
    wordsOf(heading).length <= LONGEST_TITLE &&
    !verbEntry(firstWord)?.isPlain
  );
}

function headingLabels({ members, ownWords, rootOf }: Facts): Label[] {
  const sections = groupBy(members.keys(), (member) => members[member].heading ?? '');
  return [...sections].flatMap(([heading, section]): Label[] => {
    const words = tellingWords(heading)
      .filter((word) => isNameable(word) && !ownWords.has(rootOf(word)))
      .map(capitalized);
    if (!isTitle(heading) || !words.length || words.length > LONGEST_HEADING_LABEL) {
      return [];
    }
    return [{ kind: 'heading', words, strength: new Map(section.map((member) => [member, 1])) }];
  });
}

/** Words that end the names of many consumers, and say nothing of what a consumer is for. */
const CONSUMER_KINDS = wordSet(`
  page view panel dialog button component widget dashboard app contribution job worker test spec
  main`);

/**
 * An audience is the consumers whose names start with the same word, such as `AdminPage` and
 * `AdminApi`. Its label speaks of the members for which they are at least half of the consumers.
 */
function audienceLabels({ consumers, users, ownWords, rootOf }: Facts): Label[] {
  const isTelling = (word: string): boolean =>
    isNameable(word) &&
    !ownWords.has(rootOf(word)) &&
    !KIND_WORDS.has(word.toLowerCase()) &&
    !CONSUMER_KINDS.has(word.toLowerCase());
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
