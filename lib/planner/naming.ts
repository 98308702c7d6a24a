// Names a role after what its members have in common, and the aggregate's subject.
import { tally, unique } from '../util/collections.ts';
import { roleNameProblem } from '../model/plan-rules.ts';
import type { Settings } from '../model/settings.ts';
import type { Member, Usage } from '../model/usage.ts';
import { wordsOf } from '../util/wording.ts';
import { type Topic, VAGUE } from './topics.ts';
import { agentNoun, capitalized, type Intent, KIND_WORDS, type Meaning, meaningOf, stem, tellingWords } from './vocabulary.ts';

export interface Convention {
  prefix: string;
  suffix: string;
  /** What the aggregate is about: `Order` in `IOrderService`. */
  subject: string[];
  /** What sort of thing it is: `Service`. */
  kind?: string;
}

/** Kinds of thing that hold data, and that a part of is one too: a loaded store is a store. */
const HOLDERS = /^(store|storage|registry|cache|repository|database)$/i;

export function conventionOf({ aggregate }: Usage, naming: Settings['naming'] = {}): Convention {
  const prefix = /^I(?=\p{Lu}\p{Ll}|\p{Lu}{4,}\p{Ll})/u.exec(aggregate.name)?.[0] ?? '';
  const suffix = /(?<=.)Interface$/.exec(aggregate.name)?.[0] ?? '';
  const all = wordsOf(aggregate.name.slice(prefix.length, aggregate.name.length - suffix.length)).map(capitalized);
  const words = all.filter((word) => !/^(impl|legacy|abstract)$/i.test(word));
  const isKind = (word: string): boolean => KIND_WORDS.has(word.toLowerCase()) || HOLDERS.test(word);
  const end = words.findLastIndex((word) => !isKind(word)) + 1;
  const kind = end > 0 ? words.slice(end).find((word) => !/^(helper|utils?|base|interface)$/i.test(word)) : undefined;
  return {
    prefix: naming.prefix ?? prefix,
    suffix: naming.suffix ?? suffix,
    subject: end > 0 ? words.slice(0, end) : all,
    ...(kind && { kind }),
  };
}

/** Endings that say enough without a topic. */
const TELLING_ENDINGS = new Set([
  'Reader',
  'Writer',
  'Remover',
  'Events',
  'Lifecycle',
  'State',
  'Checks',
  'Guards',
  'Handlers',
  'Access',
]);

/** What the members do, as the last word of a name. The best fit comes first. */
function endingsFor(members: Member[], { kind }: Convention): string[] {
  const meanings = members.map(meaningOf);
  const shareOf = (matches: (meaning: Meaning) => boolean): number => meanings.filter(matches).length / members.length;
  const share = (...intents: Intent[]): number => shareOf(({ intent }) => intents.includes(intent));
  // Whoever reads a field would not look for it among events.
  if (share('event') > 0.6 && !share('state')) return ['Events', 'Notifier'];
  if (share('state', 'event') === 1 || (share('state', 'event', 'query') === 1 && share('state') > 0.5)) return ['State', 'Info'];
  if (share('state') >= 2 / 3 && !share('command', 'lifecycle')) return ['State', 'Info'];
  if (share('lifecycle') >= 0.5) return ['Lifecycle', 'Control'];
  if (shareOf(({ access }) => access === 'delete') === 1) return ['Remover', 'Writer'];
  if (shareOf(({ access }) => access === 'test') >= 0.8) return ['Checks', 'Reader'];
  if (shareOf(({ verb }) => verb === 'if' || verb === 'when') >= 0.8) return ['Guards', 'Control'];
  if (shareOf(({ verb }) => verb === 'handle') > 0.5) return ['Handlers', 'Control'];
  if (share('query', 'state', 'event') === 1) return ['Reader', 'Queries'];
  if (share('command') > 0.5 && !share('query', 'state')) return ['Writer', 'Control'];
  return share('query', 'command', 'state') >= 0.75
    ? [kind && HOLDERS.test(kind) ? kind : 'Access', 'Access', 'Control']
    : [...(kind && /^(service|manager|client|api|gateway)$/i.test(kind) ? [kind] : []), 'Control', 'Operations'];
}

const singular = (word: string): string =>
  word
    .replace(/ies$/, 'y')
    .replace(/(ss|x|ch|sh|alias|status)es$/i, '$1')
    .replace(/(?<![sui]|ting|alia|canva|new|stat|tic)s$/i, '');

const nounPhrase = (words: string[]): string[] =>
  words.map((word, position) => capitalized(position === words.length - 1 ? singular(word) : word));

/** The author's section comment, if most members stand under one that names a thing. */
function headingPhrase(members: Member[], all: Member[], endings: string[]): string[][] {
  const [heading = '', times] = tally(members.map((member) => member.heading))[0];
  // A section has no end mark, so members added later fall under it. It surely speaks of its first.
  if (!members.some((member) => member === all.find((other) => other.heading === heading))) return [];
  const words = tellingWords(heading).filter((word) => !VAGUE.test(word) && !/^(related|calls|specific)$/i.test(word));
  if (times * 3 < members.length * 2 || !words.length || words.length > 3 || /\band\b|[&,/]/i.test(heading)) return [];
  if (/^(read|writ|quer|get|set|mutat|command|accessor|crud|lifecycle)/i.test(words[0])) return [];
  const isActivity = /(ing|tions?|ments?|ance|ics|ity)$/i.test(words.at(-1) ?? '');
  return [isActivity ? words.map(capitalized) : [...nounPhrase(words), endings[0]]];
}

/** The parts of a role's name after its subject, best first. */
function phrasesFor(members: Member[], all: Member[], topics: Topic[], convention: Convention): string[][] {
  const endings = endingsFor(members, convention);
  const phrase = ({ words, isVerb }: Topic, ending = endings[0]): string[] => {
    const agent = isVerb && ending === endings[0] && ending !== 'Events' ? agentNoun(words[0]) : undefined;
    return agent ? [agent] : [...nounPhrase(words), ending];
  };
  const isTelling = TELLING_ENDINGS.has(endings[0]);
  // A verb that makes no noun is a poor topic, unless nearly all members share it.
  const usable = topics
    .filter(({ isVerb }) => !isVerb || !['Events', 'Lifecycle'].includes(endings[0]))
    .filter(
      ({ isVerb, words, holders }) =>
        !isVerb || agentNoun(words[0]) || (holders > 1 && holders >= members.length * 0.6) || members.length === 1,
    );
  const shared = usable.filter(
    ({ holders }) => (holders > 1 || members.length === 1) && holders >= members.length * (isTelling ? 0.6 : 0.4),
  );
  // A name after a word that few of the members have would mislead, so a plain ending goes before it.
  const partial = usable.filter(({ holders }) => holders * 3 >= members.length);
  return [
    ...headingPhrase(members, all, endings),
    ...shared.map((topic) => phrase(topic)),
    ...(isTelling && (members.length > 3 || endings[0] !== 'Access') ? [[endings[0]]] : []),
    ...partial.map((topic) => phrase(topic)),
    [endings[0] === convention.kind && !HOLDERS.test(endings[0]) ? endings[1] : endings[0]],
    ...usable.filter(({ holders }) => holders > 1).map((topic) => phrase(topic)),
    ...endings.filter((ending) => ending !== convention.kind).map((ending) => [ending]),
    ...usable.map((topic) => phrase(topic)),
    ...topics.flatMap((topic) => endings.map((ending) => phrase(topic, ending))),
    ...members.flatMap((member) => endings.map((ending) => [...tellingWords(member.name).map(capitalized), ending])),
  ];
}

function spell({ prefix, suffix, subject, kind }: Convention, phrase: string[]): string {
  // `CryptoControl` would not say that it is about the store. Nor does a cache's writer write what is cached.
  const holder =
    phrase.length === 1 &&
    kind &&
    /^(store|storage|cache|registry|client)$/i.test(kind) &&
    (kind === 'Cache' || !/[aeo]r$/.test(phrase[0]))
      ? [kind]
      : [];
  // `Sub` in `getSubParams` is no noun. It qualifies the subject.
  if (/^(sub|super|pre|post|multi|auto)$/i.test(phrase[0]))
    return prefix + [...subject.slice(0, -1), phrase[0], ...subject.slice(-1), ...phrase.slice(1)].join('') + suffix;
  const head = subject.filter((word) => !phrase.slice(0, -1).some((other) => stem(other) === stem(word)));
  return prefix + [...head, ...holder, ...phrase].filter((word, position, all) => word !== all[position - 1]).join('') + suffix;
}

/** The first candidate that is valid and free. It is marked as taken. */
export function claimName(candidates: string[], taken: Set<string>, { suffix }: Convention): string {
  let pool = candidates.map((name) => (roleNameProblem(name) ? `_${name}` : name));
  while (pool.every((name) => taken.has(name)))
    pool = pool.map((name) => `${name.slice(0, name.length - suffix.length)}Role${suffix}`);
  const name = pool.find((one) => !taken.has(one)) ?? pool[0];
  taken.add(name);
  return name;
}

export const roleNames = (members: Member[], topics: Topic[], convention: Convention, all = members): string[] =>
  unique(phrasesFor(members, all, topics, convention).map((phrase) => spell(convention, phrase)));

/** A composite is named for what its roles add up to, or else for the consumers that want it. Never by listing them. */
export function compositeNames(parts: string[], consumers: string[], convention: Convention): string[] {
  const { prefix, suffix, subject } = convention;
  const own = parts.map((name) =>
    wordsOf(name.slice(prefix.length, name.length - suffix.length)).filter((word) => !subject.includes(word)),
  );
  const others = parts.filter((_, position) => own[position].at(-1) !== 'Events');
  const isReadWrite =
    own
      .map((words) => words.join(''))
      .sort()
      .join() === 'Reader,Writer';
  const isTelling = (word: string): boolean =>
    word.length > 3 && !subject.includes(word) && !KIND_WORDS.has(word.toLowerCase()) && !VAGUE.test(word);
  const [shared, times] = tally(
    consumers
      .flatMap((name) =>
        unique(
          wordsOf(name)
            .slice(1)
            .concat(/^\p{Lu}/u.test(name) ? wordsOf(name).slice(0, 1) : []),
        ),
      )
      .filter(isTelling),
  )[0] ?? ['', 0];
  const phrases = [
    ...(isReadWrite ? [['Access'], ['ReadWriter']] : []),
    ...(times * 2 > consumers.length ? [[capitalized(shared), 'Support']] : []),
    ['Essentials'],
    ...own.toReversed().map((words) => [...(words.length > 1 ? words.slice(0, -1) : words), 'Support']),
  ];
  return [
    ...(others.length === 1 ? [`${prefix}Observable${others[0].slice(prefix.length)}`] : []),
    ...phrases.map((phrase) => spell(convention, phrase)),
  ];
}
