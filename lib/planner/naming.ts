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

/** Of synonyms, the one that the project's own types end in comes first. */
function byHabit(synonyms: string[], { endings }: Convention): string[] {
  const habit = (word: string): number => Math.floor((endings.get(word) ?? 0) / HABIT);
  return synonyms.toSorted((a, b) => habit(b) - habit(a));
}

const MOSTLY = 0.8;

export const areChecks = (members: Member[]): boolean =>
  members.length > 1 && members.filter(asks).length >= members.length * MOSTLY;

/**
 * The words for a manner, best first. A word that all members have comes first: `Listeners` for `addListener` and
 * `removeListener`. A reader of questions such as `isOpen` is `Checks`, and a writer that only makes things is a `Factory`.
 */
function wordsOfManner(manner: string, members: Member[], convention: Convention): string[] {
  if (manner === 'Reader' && areChecks(members)) {
    return ['Checks', ...MANNER_WORDS.Reader];
  }
  if (manner === 'Writer' && members.filter(makesThing).length >= members.length * MOSTLY) {
    return ['Factory'];
  }
  const isTheirs = (word: string): number =>
    Number(
      members.every(({ name }) =>
        name.toLowerCase().includes(word.toLowerCase().slice(0, word === 'Deleter' ? 3 : -1)),
      ),
    );
  return byHabit(MANNER_WORDS[manner as Manner], convention).sort(
    (a, b) => isTheirs(b) - isTheirs(a),
  );
}

/** The plural of a noun, if the members write it or hold several such things, as `mainPanel` and `topPanel` do. */
function writtenPlural(noun: string, members: Member[]): string | undefined {
  const written = members.flatMap(({ name }) => wordsOf(name)).map(capitalized);
  const found = written.find((word) => word !== noun && singular(word) === noun);
  const things = members.filter(({ name, kind }) => kind === 'property' && name.endsWith(noun));
  return (
    found ?? (things.length > 1 && !/(s|x|h|y|data|ing)$/i.test(noun) ? `${noun}s` : undefined)
  );
}

/** Kinds of thing that are named for their subject whatever that is: `UserAuthenticationService`. */
const GENERAL_KIND = /^(Service|Store|Repository|Repo|Api|API|Client)$/;

/** The ways to end a name in a subject: with what is done to it, with the aggregate's kind of thing, or with nothing. */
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
  return words.flatMap((one) => (kind ? [[one], [kind, one]] : [[one]]));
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

/** `OrderServiceRemainder`. */
export const remainderName = ({ prefix, subject, kind = '', suffix }: Convention): string =>
  [prefix, ...subject, kind, 'Remainder', suffix].join('');

/** `OrderReadWriter` or `EditorTabAndZoom`. Where no short name says what the roles add up to, the list is empty. */
export function compositeNames(roles: string[], convention: Convention): string[] {
  const { prefix, suffix, subject, kind } = convention;
  const own = roles.map((name) =>
    wordsOf(name.slice(prefix.length, name.length - suffix.length)).filter(
      (word) => !subject.includes(word) && word !== kind,
    ),
  );
  const others = roles.filter((_, position) => own[position].join() !== 'Events');
  if (others.length === 1) {
    return [`${prefix}Observable${others[0].slice(prefix.length)}`];
  }
  const phrases = own.map((words) => words.join(''));
  if (phrases.toSorted().join() === 'Reader,Writer') {
    return [spell(convention, ['ReadWriter'])];
  }
  const words = own.flatMap((one, position) =>
    position === own.length - 1 ? ['And', ...one] : one,
  );
  return own.length === 2 && words.length <= 4 && !repeatsWord(words, convention)
    ? [spell(convention, words)]
    : [];
}
