// Spells a label as the name of a type, in the way that the project names its types.
import type { Member } from '../model/usage.ts';
import { unique } from '../util/collections.ts';
import { wordsOf } from '../util/wording.ts';
import { spell, type Convention } from './convention.ts';
import { sharedManner, type Label, type Manner } from './labels.ts';
import { asks, makesThing, meaningOf } from './meaning.ts';
import { capitalized, isSameWord, nounsOfVerb, singular, stem } from './vocabulary.ts';

const MANNER_WORDS: Record<Manner, string[]> = {
  Reader: ['Reader', 'Queries', 'Lookup'],
  Writer: ['Writer', 'Commands', 'Mutations'],
  Remover: ['Remover', 'Deleter'],
  Events: ['Events', 'Listeners', 'Subscriptions'],
  Context: ['Context', 'State', 'Properties'],
};

/** From this many types with one ending, the ending is the project's habit. */
const HABIT = 4;

/** Sorts synonyms so that the word that the project's own types end in comes first. */
function byHabit(synonyms: string[], { endings }: Convention): string[] {
  const habit = (word: string): number => Math.floor((endings.get(word) ?? 0) / HABIT);
  return synonyms.toSorted((a, b) => habit(b) - habit(a));
}

/** A role is `Checks` if this share of it are questions, and a `Factory` if as many make things. */
const MOSTLY = 0.8;

/** Whether the members are mostly questions, such as `isOpen` and `canClose`. */
export const areChecks = (members: Member[]): boolean =>
  members.length > 1 && members.filter(asks).length >= members.length * MOSTLY;

/**
 * The words for a manner, best first. A word that all members have comes first: `Listeners` for
 * `addListener` and `removeListener`. A reader of questions such as `isOpen` is `Checks`, and a
 * writer that only makes things is a `Factory`.
 */
function wordsOfManner(manner: string, members: Member[], convention: Convention): string[] {
  if (manner === 'Reader' && areChecks(members)) {
    return ['Checks', ...MANNER_WORDS.Reader];
  }
  if (manner === 'Writer' && members.filter(makesThing).length >= members.length * MOSTLY) {
    return ['Factory'];
  }
  const isInEveryName = (word: string): boolean => {
    // Without its last letter, `Remover` matches `remove` and `Listeners` matches `addListener`.
    const start = word === 'Deleter' ? 'del' : word.toLowerCase().slice(0, -1);
    return members.every(({ name }) => name.toLowerCase().includes(start));
  };
  return byHabit(MANNER_WORDS[manner as Manner], convention).sort(
    (a, b) => Number(isInEveryName(b)) - Number(isInEveryName(a)),
  );
}

/**
 * The plural of a noun, if a member's name has the plural, or if several properties hold such a
 * thing, as `mainPanel` and `topPanel` do.
 */
function writtenPlural(noun: string, members: Member[]): string | undefined {
  const written = members.flatMap(({ name }) => wordsOf(name)).map(capitalized);
  const found = written.find((word) => word !== noun && singular(word) === noun);
  if (found !== undefined) {
    return found;
  }
  const things = members.filter(({ name, kind }) => kind === 'property' && name.endsWith(noun));
  const hasRegularPlural = !/(s|x|h|y|data|ing)$/i.test(noun);
  return things.length > 1 && hasRegularPlural ? `${noun}s` : undefined;
}

/** Kinds of thing that can follow any subject, as in `UserAuthenticationService`. */
const GENERAL_KIND = /^(Service|Store|Repository|Repo|Api|API|Client)$/;

/**
 * The ways to end a name for a subject, best first: with a manner (`PaymentReader`), with the
 * aggregate's kind (`PaymentService`), with nothing (`Payments`), or with `Access`.
 */
function subjectPhrases(
  { kind: source, words }: Label,
  members: Member[],
  convention: Convention,
): string[][] {
  const { kind } = convention;
  const last = source === 'noun' ? singular(words[words.length - 1]) : words[words.length - 1];
  const noun = words.with(-1, last);
  const manner =
    source === 'noun' || source === 'audience' ? sharedManner(members.map(meaningOf)) : undefined;
  const withManner = manner
    ? wordsOfManner(manner, members, convention).map((word) => [...noun, word])
    : [];
  const withKind = kind ? [[...noun, kind]] : [];
  const plural = source === 'noun' ? writtenPlural(last, members) : undefined;
  const alone = [words.with(-1, plural ?? last)];
  const isTitle = source === 'concept' || source === 'heading';
  if (isTitle && (last === 'Lifecycle' || !GENERAL_KIND.test(kind ?? ''))) {
    return [...alone, ...withKind, [...noun, 'Access']];
  }
  return [
    ...withManner.slice(0, 1),
    ...withKind,
    ...withManner.slice(1),
    ...alone,
    [...noun, 'Access'],
  ];
}

/** The words that could follow the aggregate's subject in a role's name, best first. */
function phrasesOf(label: Label, members: Member[], convention: Convention): string[][] {
  const [word] = label.words;
  if (label.kind !== 'manner' && label.kind !== 'verb') {
    return subjectPhrases(label, members, convention);
  }
  const words =
    label.kind === 'manner'
      ? wordsOfManner(word, members, convention)
      : byHabit(nounsOfVerb(word), convention);
  const { kind } = convention;
  // Where `OrderReader` is taken, `OrderServiceReader` keeps the word that was chosen.
  return words.flatMap((ending) => (kind ? [[ending], [kind, ending]] : [[ending]]));
}

function repeatsWord(phrase: string[], { subject }: Convention): boolean {
  const stems = [...subject, ...phrase].map(stem);
  return stems.some(
    (word, position) =>
      position >= subject.length &&
      stems.slice(0, position).some((other) => isSameWord(word, other)),
  );
}

/** The names that a role with this label could have, best first. */
export function roleNames(label: Label, members: Member[], convention: Convention): string[] {
  const phrases = phrasesOf(label, members, convention).filter(
    (phrase) => !repeatsWord(phrase, convention),
  );
  return unique(phrases.map((phrase) => spell(convention, phrase)));
}

/** The name of the remainder, such as `OrderServiceRemainder`. */
export const remainderName = ({ prefix, subject, kind = '', suffix }: Convention): string =>
  [prefix, ...subject, kind, 'Remainder', suffix].join('');

/** The most words that a composite's name may add to the subject, `And` included. */
const LONGEST_COMPOSITE = 4;

/**
 * The names for a composite of these roles, such as `OrderReadWriter`, `ObservableOrderReader` or
 * `EditorTabAndZoom`. The list is empty if no short name says what the roles add up to.
 */
export function compositeNames(roles: string[], convention: Convention): string[] {
  const { prefix, suffix, subject, kind } = convention;
  // These are the words that each role adds to the aggregate's name.
  const ownWords = roles.map((name) =>
    wordsOf(name.slice(prefix.length, name.length - suffix.length)).filter(
      (word) => !subject.includes(word) && word !== kind,
    ),
  );
  const others = roles.filter((_, position) => ownWords[position].join() !== 'Events');
  if (others.length === 1) {
    return [`${prefix}Observable${others[0].slice(prefix.length)}`];
  }
  const phrases = ownWords.map((words) => words.join(''));
  if (phrases.toSorted().join() === 'Reader,Writer') {
    return [spell(convention, ['ReadWriter'])];
  }
  if (ownWords.length !== 2) {
    return [];
  }
  const words = [...ownWords[0], 'And', ...ownWords[1]];
  const isReadable = words.length <= LONGEST_COMPOSITE && !repeatsWord(words, convention);
  return isReadable ? [spell(convention, words)] : [];
}
