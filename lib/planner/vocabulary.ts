// What the words of a member's name say about it. The lists are of general programming English.
import { stemmer } from 'stemmer';
import type { Member } from '../model/usage.ts';
import { memoized } from '../util/collections.ts';
import { wordsOf } from '../util/wording.ts';

export type Intent = 'query' | 'command' | 'action' | 'event' | 'lifecycle' | 'state';

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

export type Access = 'read' | 'write' | 'delete' | 'test' | 'log';

/** Verbs that say how something is accessed, and nothing about what for. Synonyms share a line. */
const ACCESS_VERBS: [Access, Intent, Set<string>][] = [
  ['read', 'query', words('get find list fetch read retrieve lookup peek count exists contains all size')],
  [
    'write',
    'command',
    words('set put add create insert update save store write upsert append replace persist patch modify change'),
  ],
  ['delete', 'command', words('delete del remove clear drop erase purge cancel')],
  ['test', 'query', words('is has can should supports exist')],
  ['log', 'command', words('log trace debug verbose info notice warn warning error critical fatal')],
];
const QUERY_VERBS = words('search query select inspect describe check compare locate resolve measure calculate compute');
const LIFECYCLE_VERBS = words(
  'init initialize initialise setup start startup stop shutdown open close connect disconnect dispose destroy teardown activate deactivate pause resume restart ready',
);
const EVENT_VERBS = words(
  'on once off bind unbind trigger unlisten emit fire subscribe unsubscribe listen watch unwatch observe notify',
);
const FILLERS = words(
  'a an the to by for from with without of in at on as and or not all any into per if it its this that is are be will did when each got one many but between can has have exist exists before after until since than then up out over which was were been been returns return given param specified',
);

/** Words that end the name of many a type, and say nothing of its subject. */
export const KIND_WORDS = words(
  'service manager repository repo api interface client provider handler controller facade helper util utils impl base legacy dao gateway',
);

export interface Meaning {
  intent: Intent;
  /** The first word of a method's name, in lower case. */
  verb?: string;
  access?: Access;
  /** Whether it adds or removes a listener. */
  isListener?: boolean;
  /** The words that say what it is about, as written. A telling verb is among them. */
  topics: string[];
}

/** `indices` and `vertices`, which no rule of English leads back from. */
export const withoutLatinPlural = (word: string): string =>
  word.replace(/^(ind|vert)ices$/i, '$1ex').replace(/^(matr)ices$/i, '$1ix');

export const stem = memoized((word) => stemmer(withoutLatinPlural(word).toLowerCase()));

const accessOf = (verb: string) => ACCESS_VERBS.find(([, , verbs]) => verbs.has(verb.toLowerCase()));

export const isReadingVerb = (verb: string): boolean => accessOf(verb)?.[1] === 'query';

/** Such a verb says how something is reached, and so is no topic. Logging is a subject of its own. */
export const isAccessVerb = (word: string): boolean =>
  !/^(log|error)s?$/i.test(word) && [word, word.replace(/s$/, '')].some(accessOf);

/** Whether two stems are of one word. Stemming alone leaves `author` and `authorit` apart. */
export const isSameWord = (a: string, b: string): boolean =>
  a === b || (Math.min(a.length, b.length) >= 4 && (a.startsWith(b) || b.startsWith(a)));

export const tellingWords = (text: string): string[] =>
  wordsOf(text).filter((word) => !FILLERS.has(word.toLowerCase()) && !/^\d/.test(word));

const meanings = new WeakMap<Member, Meaning>();

export function meaningOf(member: Member): Meaning {
  const meaning = meanings.get(member) ?? readName(member);
  meanings.set(member, meaning);
  return meaning;
}

function readName({ name, kind, gives }: Member): Meaning {
  // In `tryParse` and `unstable_send`, the verb comes second.
  const all = wordsOf(name).filter(
    (word, position, { length }) => position > 0 || length === 1 || !/^(try|unstable|experimental)$/.test(word),
  );
  const first = all[0]?.toLowerCase() ?? '';
  const isEvent =
    EVENT_VERBS.has(first) ||
    /listeners?$|^(add|remove).*(callback|observer)s?$/i.test(name) ||
    (kind !== 'method' && gives.some((type) => /Event$|Observable$|Signal$/.test(type)));
  if (kind === 'property' || kind === 'signature') return { intent: isEvent ? 'event' : 'state', topics: tellingWords(name) };
  // In `fileExists`, the verb comes last.
  if (all.length > 1 && all.includes('Exists') && !accessOf(first))
    return { intent: 'query', verb: 'exists', access: 'test', topics: tellingWords(name) };
  const [access, plainIntent] = accessOf(first) ?? [];
  const intent = isEvent
    ? 'event'
    : (plainIntent ?? (QUERY_VERBS.has(first) ? 'query' : LIFECYCLE_VERBS.has(first) ? 'lifecycle' : 'action'));
  const isPlain = access !== undefined || ['on', 'handle', 'do'].includes(first);
  // In `findByEmail`, what follows `By` says how, not what.
  const subject = all.slice(0, all.includes('By') ? all.indexOf('By') : undefined);
  const verb = first.replace(/^un(?=register|subscribe|watch|lock|bind|mount|load|install)/, '');
  return {
    intent,
    verb,
    access,
    isListener: /listener(s|Ids|Stats)?$/i.test(name),
    topics: tellingWords([...(isPlain ? [] : [verb]), ...subject.slice(1)].join(' ')),
  };
}

/** Names for the one who does it, that read as English. A verb is matched to one by its stem. */
const AGENTS = [
  ...words(`
  Allocator Analyzer Approver Archiver Authenticator Authorizer Builder Calculator Cloner Collector Compiler Compressor Converter
  Creator Decoder Decrypter Deployer Dispatcher Downloader Editor Emitter Encoder Encrypter Evaluator Executor Expander Exporter
  Extractor Formatter Generator Highlighter Importer Indexer Inspector Installer Launcher Linker Loader Locator Mapper Matcher
  Merger Migrator Monitor Navigator Normalizer Notifier Opener Parser Player Printer Processor Profiler Publisher Recorder
  Refresher Renderer Reporter Reserver Resizer Resolver Runner Sanitizer Scanner Scheduler Scroller Searcher Selector Sender
  Serializer Signer Sorter Splitter Subscriber Summarizer Synchronizer Tokenizer Tracker Transformer Translator Uploader Validator
  Verifier Visitor Watcher`),
];

/** `search` gives `Searcher`, and `validate` gives `Validator`. Most verbs have no such noun. */
export function agentNoun(verb: string): string | undefined {
  if (verb === 'register') return 'Registrar';
  const root = verb.replace(/[ey]$/, '');
  return AGENTS.find(
    (agent) =>
      agent.toLowerCase() === verb || (agent.toLowerCase().startsWith(root) && /^[a-z]?(er|or)$/.test(agent.slice(root.length))),
  );
}

export const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
