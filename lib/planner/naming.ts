// Names a role after what its members have in common, and the aggregate's subject.
import { tally, unique } from '../model/collections.ts';
import { roleNameProblem } from '../model/plan-rules.ts';
import type { Settings } from '../model/settings.ts';
import type { Member, Usage } from '../model/usage.ts';
import { wordsOf } from '../model/wording.ts';
import { agentNoun, capitalized, type Intent, isSameWord, KIND_WORDS, meaningOf, stem, tellingWords } from './vocabulary.ts';

export interface Convention {
  prefix: string;
  suffix: string;
  /** What the aggregate is about: `Order` in `IOrderService`. */
  subject: string[];
  /** What sort of thing it is: `Service`. */
  kind?: string;
}

/** Words that make a name say nothing. */
const VAGUE = /^(misc|helpers?|and|other|others|utils?|utility|utilities|general|common|methods?|functions?|members?|properties|api|public|operations?|stuff|data|value|new|id|current|did|will)$/i;

/** Nouns that are a kind of thing too, but too much a part of the subject to drop. */
const HOLDERS = /^(store|storage|registry|cache|model|context|database)$/i;

export function conventionOf({ aggregate }: Usage, naming: Settings['naming'] = {}): Convention {
  const prefix = /^I(?=\p{Lu}\p{Ll})|^I(?=\p{Lu}{2,}\p{Lu}\p{Ll})/u.exec(aggregate.name)?.[0] ?? '';
  const suffix = /(?<=.)Interface$/.exec(aggregate.name)?.[0] ?? '';
  const all = wordsOf(aggregate.name.slice(prefix.length, aggregate.name.length - suffix.length)).map(capitalized);
  const telling = all.filter((word) => !KIND_WORDS.has(word.toLowerCase()));
  const holder = telling.length > 1 && HOLDERS.test(telling.at(-1) ?? '') ? telling.pop() : undefined;
  const kind = holder ?? all.findLast((word) => KIND_WORDS.has(word.toLowerCase()) && !VAGUE.test(word) && !/^(impl|base|legacy)$/i.test(word));
  return { prefix: naming.prefix ?? prefix, suffix: naming.suffix ?? suffix, subject: telling.length ? telling : all, ...(kind && telling.length && { kind }) };
}

const SUFFIXES: Record<Intent, string> = { query: 'Reader', command: 'Writer', action: 'Control', event: 'Events', lifecycle: 'Lifecycle', state: 'State' };

/** What the members do, as the last word of a name. The best fit comes first. */
function endingsFor(members: Member[], convention: Convention): string[] {
  const meanings = members.map(meaningOf);
  const share = (...intents: Intent[]): number => meanings.filter(({ intent }) => intents.includes(intent)).length / members.length;
  const [[main]] = tally(meanings.map(({ intent }) => intent));
  const mixed = [...(share('query', 'command', 'state') >= 0.75 ? [HOLDERS.test(convention.kind ?? '') ? (convention.kind ?? '') : 'Access'] : []), 'Control', convention.kind ?? 'Operations'];
  if (share('state') === 1) return ['State', 'Info'];
  if (share('event') > 0.6) return ['Events', 'Notifier'];
  if (share('lifecycle') >= 0.5) return ['Lifecycle', 'Control'];
  if (share('command') === 1 && meanings.every(({ access }) => access === 2)) return ['Remover', 'Writer'];
  if (share('query', 'state', 'event') === 1) return share('query') ? ['Reader', 'Queries'] : ['State', 'Info'];
  if (share('command') >= 0.5 && !share('query')) return ['Writer', 'Updater'];
  return share(main) >= 0.75 ? [SUFFIXES[main], ...mixed] : mixed;
}

export interface Topic {
  /** As the members write it. */
  words: string[];
  /** The share of the role's members that have it. */
  share: number;
  isVerb: boolean;
}

/** The words that the members share, those that set them apart from `others` first. */
export function topicsOf(members: Member[], others: Member[], subject: string[], weightOf: (member: Member) => number = () => 0): Topic[] {
  const has = (member: Member, word: string): boolean => meaningOf(member).topics.some((own) => isSameWord(stem(own), stem(word)));
  const isSubject = (word: string): boolean => subject.some((own) => stem(own) === stem(word));
  const candidates = unique(members.flatMap((member) => meaningOf(member).topics)).filter((word) => !VAGUE.test(word) && !isSubject(word) && word.length > 1);
  const ranked = candidates.map((word) => {
    const holders = members.filter((member) => has(member, word));
    const outside = others.filter((member) => has(member, word)).length;
    // `Session` becomes `GroupSession` when every member that has the one has both.
    const own = meaningOf(holders[0]).topics;
    const at = own.findIndex((one) => stem(one) === stem(word));
    const isCompound = (other: string | undefined): other is string =>
      other !== undefined && holders.length > 1 && other !== meaningOf(holders[0]).verb && candidates.includes(other) && holders.every((member) => has(member, other));
    const isVerb = holders.filter((member) => meaningOf(member).verb === word && meaningOf(member).intent !== 'event').length * 2 >= holders.length;
    const words = isVerb || at < 0 ? [word] : isCompound(own[at + 1]) ? [word, own[at + 1]] : isCompound(own[at - 1]) ? [own[at - 1], word] : [word];
    const rank = holders.length ** 2 / (holders.length + outside / 2) + Math.max(...holders.map(weightOf)) / 2 + (at === own.length - 1 ? 0.1 : 0);
    return { words, isVerb, rank, share: holders.length / members.length };
  });
  return ranked.sort((a, b) => b.rank - a.rank);
}

const singular = (word: string): string => word.replace(/ies$/, 'y').replace(/(ss|x|ch|sh)es$/, '$1').replace(/(?<![sui]|ting|alia|canva|new)s$/i, '');

/** The parts of a role's name after its subject, best first. */
function phrasesFor(members: Member[], topics: Topic[], convention: Convention): string[][] {
  const endings = endingsFor(members, convention);
  const phrase = ({ words, isVerb }: Topic): string[][] => {
    const nouns = words.map((word, position) => capitalized(position === words.length - 1 ? singular(word) : word));
    return [...(isVerb && !['Lifecycle', 'Events'].includes(endings[0]) ? [[agentNoun(words[0])]] : []), ...endings.map((ending) => [...nouns, ending])];
  };
  const [heading, uses] = tally(members.map((member) => member.heading))[0];
  const titled = tellingWords(heading ?? '').filter((word) => !VAGUE.test(word)).map(capitalized);
  const isTitled = uses * 3 >= members.length * 2 && titled.length > 0 && titled.length <= 2 && !/\band\b|[&,/]/i.test(heading ?? '');
  const isPlain = ['Reader', 'Writer', 'Remover', 'Events', 'Lifecycle', 'State'].includes(endings[0]);
  const strong = topics.filter(({ share }) => share * members.length > 1 && (share > 0.5 || (share >= 0.4 && !isPlain)));
  return [
    ...(isTitled ? [titled] : []),
    ...strong.slice(0, 1).map((topic) => phrase(topic)[0]),
    ...(isPlain || !topics.length ? [[endings[0]]] : []),
    ...topics.map((topic) => phrase(topic)[0]),
    ...topics.flatMap(phrase),
    ...endings.map((ending) => [ending]),
    ...members.flatMap((member) => endings.map((ending) => [...tellingWords(member.name).map(capitalized), ending])),
  ];
}

export function spell({ prefix, suffix, subject }: Convention, phrase: string[]): string {
  const head = subject.filter((word) => !phrase.slice(0, -1).some((other) => stem(other) === stem(word)) && word !== phrase.at(-1));
  return prefix + [...head, ...phrase].filter((word, position, all) => word !== all[position - 1]).join('') + suffix;
}

/** The first candidate that is valid and free. It is marked as taken. */
export function claimName(candidates: string[], taken: Set<string>, { suffix }: Convention): string {
  const longer = (name: string, word: string): string => name.slice(0, name.length - suffix.length) + word + suffix;
  let pool = candidates.filter((name) => !roleNameProblem(name));
  if (!pool.length) pool = ['Members'];
  while (pool.every((name) => taken.has(name))) pool = pool.map((name) => longer(name, 'Role'));
  const name = pool.find((one) => !taken.has(one)) ?? pool[0];
  taken.add(name);
  return name;
}

export function roleNames(members: Member[], topics: Topic[], convention: Convention): string[] {
  return unique(phrasesFor(members, topics, convention).map((phrase) => spell(convention, phrase)));
}

/** A composite is named after the consumers that want it, or else after its leading role. */
export function compositeNames(parts: string[], consumers: string[], convention: Convention): string[] {
  const own = parts.map((name) => wordsOf(name.slice(convention.prefix.length, name.length - convention.suffix.length)).filter((word) => !convention.subject.includes(word)));
  const endings = own.map((words) => words.join(''));
  const isReadWrite = parts.length === 2 && endings.includes('Reader') && endings.includes('Writer');
  const [shared, times] = tally(consumers.flatMap((name) => unique(wordsOf(name).map(capitalized))).filter((word) => !convention.subject.includes(word) && !KIND_WORDS.has(word.toLowerCase()) && !VAGUE.test(word) && word.length > 2))[0] ?? ['', 0];
  const lead = own.map((words) => words.slice(0, -1)).find((words) => words.length) ?? [];
  return [
    ...(isReadWrite ? [['ReadWriter']] : []),
    ...(times * 2 > consumers.length ? [[shared, 'Support']] : []),
    ['Access'],
    [...lead, 'Support'],
    ...own.map((words) => [...words, 'Access']),
  ].map((phrase) => spell(convention, phrase));
}
