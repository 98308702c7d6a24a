// Names a role after what its members have in common, and the aggregate's subject.
import type { Member } from '../model/usage.ts';
import { mean, tally, unique } from '../util/collections.ts';
import { wordsOf } from '../util/wording.ts';
import { conceptsOf } from './concepts.ts';
import { HOLDERS, spell, type Convention } from './convention.ts';
import { VAGUE, type Topic } from './topics.ts';
import { agentNoun, capitalized, isAccessVerb, meaningOf, tellingWords, withoutLatinPlural, type Meaning } from './vocabulary.ts';

export interface Name {
  name: string;
  /** From 0 to 1: how much of the role the name speaks of. */
  fit: number;
}

interface Phrase {
  words: string[];
  fit: number;
}

/** Words for what members do, each with its synonyms, and the test of a member that does it. */
const MANNERS: [string[], (meaning: Meaning) => boolean][] = [
  [['Listeners'], ({ isListener }) => isListener === true],
  [['Events', 'Notifier', 'Emitter'], ({ intent }) => intent === 'event'],
  [['Iterators'], ({ verb, topics }) => verb === 'for' || /^(iterat|travers)/i.test(topics[0] ?? '')],
  [['Conversions'], ({ verb }) => verb === 'to' || verb === 'as'],
  [['Lifecycle'], ({ intent }) => intent === 'lifecycle'],
  [['Deleter', 'Remover'], ({ access }) => access === 'delete'],
  [['Checks'], ({ access }) => access === 'test'],
  [['Guards'], ({ verb }) => verb === 'if' || verb === 'when'],
  [['Handlers'], ({ verb }) => verb === 'handle'],
  [['Factory'], ({ verb }) => verb === 'create' || verb === 'make'],
  [['State', 'Info'], ({ intent }) => intent === 'state'],
  [['Getters'], ({ verb }) => verb === 'get' || verb === 'has'],
  [['Setters'], ({ verb }) => verb === 'set'],
  [['Reader', 'Queries', 'Provider', 'Lookup'], ({ intent }) => intent === 'query' || intent === 'state'],
  [['Writer', 'Commands', 'Updater'], ({ intent }) => intent === 'command'],
  [['State', 'Info'], ({ intent }) => intent === 'state' || intent === 'event' || intent === 'query'],
  [['Accessor'], ({ intent, access }) => intent === 'state' || (access !== undefined && access !== 'log')],
];

/** What the members do, best first. Of synonyms, the one that the project's types end in most comes first. */
function mannersOf(members: Member[], { endings }: Convention): Phrase[] {
  const meanings = members.map(meaningOf);
  const hasState = meanings.some(({ intent }) => intent === 'state');
  const writes = meanings.some(({ access }) => access === 'write' || access === 'delete');
  const reads = meanings.some(({ intent }) => intent === 'query' || intent === 'state');
  const found = MANNERS.flatMap(([synonyms, applies], position) => {
    // Whoever reads a field would not look for it among events. A narrower word wins where it fits nearly as well.
    const isAboutEvents = position < 2;
    const isApt =
      {
        Getters: members.length > 3 && !writes,
        Setters: members.length > 3,
        State: hasState,
        Reader: !writes,
        Checks: !writes,
        Accessor: reads,
      }[synonyms[0]] ?? !(hasState && isAboutEvents);
    const fit = (isApt ? mean(meanings.map((meaning) => Number(applies(meaning)))) : 0) - position / 50;
    const ordered = synonyms.toSorted((a, b) => Math.floor((endings.get(b) ?? 0) / 4) - Math.floor((endings.get(a) ?? 0) / 4));
    return ordered.map((word, rank) => ({ words: [word], fit: fit - rank / 5 }));
  });
  return found.filter(({ fit }) => fit > 0).sort((a, b) => b.fit - a.fit);
}

const singular = (word: string): string =>
  withoutLatinPlural(word)
    .replace(/ies$/, 'y')
    .replace(/(ss|x|ch|sh|alias|status)es$/i, '$1')
    .replace(/(?<![sui]|ting|alia|canva|new|stat|tic)s$/i, '');

const withLast = (words: string[], change: (word: string) => string): string[] =>
  words.map((word, position) => capitalized(position === words.length - 1 ? change(word) : word));

/** The ways to end a name in a topic: as what is done with it, as the aggregate's own kind of thing, or by itself. */
function endedPhrases(
  { words, isVerb }: Pick<Topic, 'words' | 'isVerb'>,
  manner: Phrase | undefined,
  { kind }: Convention,
): string[][] {
  const agent = isVerb && !/^(Events|Listeners)$/.test(manner?.words[0] ?? '') ? agentNoun(words[0].toLowerCase()) : undefined;
  const noun = withLast(words, singular);
  const alone = [words.map(capitalized)];
  const ofKind = kind ? [[...noun, kind]] : [];
  return [
    ...(agent ? [[agent]] : []),
    ...(manner && manner.fit >= CLEAR && manner.words[0] !== 'Accessor' && (!isVerb || manner.words[0] === 'Events')
      ? [[...noun, ...manner.words]]
      : []),
    // A singular by itself would sound like a piece of data.
    ...(HOLDERS.test(kind ?? '') || isVerb || noun.at(-1) === words.at(-1) ? [...ofKind, ...alone] : [...alone, ...ofKind]),
    [...noun, 'Manager'],
  ];
}

/** From this share of the members, a word may name them all. */
const CLEAR = 0.6;

/** The author's section comment, if most members stand under one that names a thing. */
function headingPhrases(members: Member[], all: Member[], convention: Convention): Phrase[] {
  const [heading = '', times] = tally(members.map((member) => member.heading))[0];
  // A section has no end mark, so members added later fall under it. It surely speaks of its first.
  const first = members.find((member) => member === all.find((other) => other.heading === heading));
  // Where members stand in runs, a blank line may have ended it.
  const inRun = members.filter(({ paragraph }) => paragraph === first?.paragraph).length;
  if (!first || (inRun > 1 && inRun * 2 < members.length)) return [];
  const words = tellingWords(heading).filter((word) => !VAGUE.test(word) || /^(events|listeners|handlers)$/i.test(word));
  if (times * 3 < members.length * 2 || !words.length || words.length > 3 || isAccessVerb(words[0])) return [];
  return [words.map(capitalized), ...(convention.kind ? [[...withLast(words, singular), convention.kind]] : [])].map(
    (phrase, rank) => ({ words: phrase, fit: 1.5 - rank / 5 }),
  );
}

/** `RowsAndColumns`: two subjects that share the role about evenly. */
function pairedPhrases([first, ...others]: Topic[], size: number): Phrase[] {
  const isApart = ({ holders, words, isVerb }: Topic): boolean =>
    words.length === 1 &&
    isVerb === first.isVerb &&
    holders.length > 1 &&
    holders.length * 2 >= first.holders.length &&
    holders.filter((member) => first.holders.includes(member)).length * 3 <= holders.length;
  const second = first?.words.length === 1 ? others.find(isApart) : undefined;
  if (!second) return [];
  const share = unique([...first.holders, ...second.holders]).length / size;
  return [
    { words: [first.words[0], 'And', second.words[0]].map(capitalized), fit: Math.max(share * 1.2, first.share * 1.3 + 0.01) },
  ];
}

/** The names that a role could have, best first. */
export function roleNames(members: Member[], topics: Topic[], convention: Convention, all = members): Name[] {
  const manners = mannersOf(members, convention);
  const [manner] = manners;
  const isClear = manner !== undefined && manner.fit >= CLEAR;
  const byTopic = topics.slice(0, 4).flatMap((topic, position) => {
    // A topic that few share says less than what nearly all of them do. The first is the most telling, whatever its share.
    const fit =
      Math.min(topic.share, topics[0].share) * (isClear ? (topic.holders.length * 2 > members.length ? 1.6 : 1.1) : 1.3) -
      position / 20;
    return endedPhrases(topic, manner, convention).map((words, rank) => ({ words, fit: fit - rank / 8 }));
  });
  const concepts = conceptsOf(members)
    // A word that the members have themselves is their topic already.
    .filter(
      ({ name }) => ![...convention.subject, ...(topics[0]?.words ?? [])].some((word) => word.slice(0, 4) === name.slice(0, 4)),
    )
    .flatMap(({ name, share }) =>
      [[name], ...(convention.kind ? [[name, convention.kind]] : [])].map((words, rank) => ({
        words,
        fit: share * 1.45 - rank / 8,
      })),
    );
  const lastResort = members.map(({ name }) => ({
    words: tellingWords(name).length ? tellingWords(name).map(capitalized) : ['Role'],
    fit: -1,
  }));
  const phrases = [
    ...headingPhrases(members, all, convention),
    ...byTopic,
    ...concepts,
    ...pairedPhrases(topics, members.length),
    ...manners.map(({ words, fit }) => ({ words, fit: fit * (fit < CLEAR ? 0.7 : 1.05) })),
    ...lastResort,
  ];
  const names = phrases
    .sort((a, b) => b.fit - a.fit)
    .map(({ words, fit }) => ({ name: spell(convention, words), fit: Math.max(0, Math.min(1, fit)) }));
  return names.filter(({ name }, position) => names.findIndex((other) => other.name === name) === position);
}

/** A composite is named for what its roles add up to. With no such word, the roles are better listed. */
export function compositeNames(roles: string[], convention: Convention): string[] {
  const { prefix, suffix, subject } = convention;
  const own = roles.map((name) =>
    wordsOf(name.slice(prefix.length, name.length - suffix.length)).filter((word) => !subject.includes(word)),
  );
  const others = roles.filter((_, position) => own[position].at(-1) !== 'Events');
  if (others.length === 1) return [`${prefix}Observable${others[0].slice(prefix.length)}`];
  return own
    .map((words) => words.join(''))
    .sort()
    .join() === 'Reader,Writer'
    ? [spell(convention, ['ReadWriter'])]
    : [];
}
