// What the words of a member's name say about it. The lists are of general programming English.
import { stemmer } from 'stemmer';
import type { Member } from '../model/usage.ts';
import { wordsOf } from '../model/wording.ts';

export type Intent = 'query' | 'command' | 'action' | 'event' | 'lifecycle' | 'state';

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

/** Verbs that say how something is accessed, and nothing about what for. Synonyms share a line. */
const ACCESS_VERBS: [Intent, Set<string>][] = [
  ['query', words('get find list fetch read retrieve lookup peek count has is can exists contains should all size')],
  ['command', words('set put add create insert update save store write upsert append replace persist patch modify change')],
  ['command', words('delete remove clear drop erase purge')],
];
const QUERY_VERBS = words('search query select inspect describe check compare locate resolve measure calculate compute');
const LIFECYCLE_VERBS = words('init initialize initialise setup start startup stop shutdown open close connect disconnect dispose destroy teardown activate deactivate pause resume restart ready');
const EVENT_VERBS = words('on once off emit fire subscribe unsubscribe listen watch unwatch observe notify');
const FILLERS = words('a an the to by for from with without of in at on as and or not all any into per if it its this that is are be will did when');

/** Words that end the name of many a type, and say nothing of its subject. */
export const KIND_WORDS = words('service manager repository repo api interface client provider handler controller facade helper util utils impl base legacy dao gateway system');

export interface Meaning {
  intent: Intent;
  /** The first word of a method's name, in lower case. */
  verb?: string;
  /** Which line of plain access verbs has it. */
  access?: number;
  /** The words that say what it is about, as written. A telling verb is among them. */
  topics: string[];
}

export const stem = (word: string): string => stemmer(word.toLowerCase());

/** Whether two stems are of one word. Stemming alone leaves `author` and `authorit` apart. */
export const isSameWord = (a: string, b: string): boolean => a === b || (Math.min(a.length, b.length) >= 4 && (a.startsWith(b) || b.startsWith(a)));

export const tellingWords = (text: string): string[] => wordsOf(text).filter((word) => !FILLERS.has(word.toLowerCase()) && !/^\d/.test(word));

export function meaningOf({ name, kind, gives }: Member): Meaning {
  const all = wordsOf(name);
  const first = all[0]?.toLowerCase() ?? '';
  const isEvent = EVENT_VERBS.has(first) || /listeners?$/i.test(name) || (kind !== 'method' && gives.some((type) => /Event$|Observable$|Signal$/.test(type)));
  if (kind === 'property' || kind === 'signature') return { intent: isEvent ? 'event' : 'state', topics: tellingWords(name) };
  const access = ACCESS_VERBS.findIndex(([, verbs]) => verbs.has(first));
  const intent = isEvent ? 'event' : (ACCESS_VERBS[access]?.[0] ?? (QUERY_VERBS.has(first) ? 'query' : LIFECYCLE_VERBS.has(first) ? 'lifecycle' : 'action'));
  const isPlain = access >= 0 || ['on', 'handle', 'do'].includes(first);
  return { intent, verb: first, ...(access >= 0 && { access }), topics: tellingWords(all.slice(isPlain ? 1 : 0).join(' ')) };
}

const IRREGULAR_AGENTS: Record<string, string> = {
  register: 'Registry', execute: 'Executor', edit: 'Editor', visit: 'Visitor', process: 'Processor', emit: 'Emitter', submit: 'Submitter',
  format: 'Formatter', update: 'Updater', filter: 'Filter', trigger: 'Trigger', transfer: 'Transfer', access: 'Accessor', monitor: 'Monitor',
};

/** The one who does it: `search` gives `Searcher`, and `validate` gives `Validator`. */
export function agentNoun(verb: string): string {
  if (Object.hasOwn(IRREGULAR_AGENTS, verb)) return IRREGULAR_AGENTS[verb];
  const endings: [RegExp, string][] = [[/ate$/, 'ator'], [/ct$/, 'ctor'], [/e$/, 'er'], [/([^aeiou])y$/, '$1ier'], [/^([^aeiou]*[aeiou])([bdgmnpt])$/, '$1$2$2er'], [/$/, 'er']];
  const [ending, replacement] = endings.find(([pattern]) => pattern.test(verb)) ?? endings[0];
  return capitalized(verb.replace(ending, replacement));
}

export const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
