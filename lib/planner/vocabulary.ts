// Lists the words of general programming English, and what each says about a member that has the
// word in its name.
import { stemmer } from 'stemmer';
import { memoized } from '../util/collections.ts';
import { wordsOf } from '../util/wording.ts';

export const wordSet = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

/**
 * What calling a member does. A property `holds` a value, and `acts` is any work that is not plain
 * access.
 */
export type Effect = 'holds' | 'reads' | 'writes' | 'deletes' | 'notifies' | 'acts';

/** Plain verbs say how something is reached and nothing about what for, so they give no label. */
const PLAIN_VERBS: [Effect, Set<string>][] = [
  [
    'reads',
    wordSet(`
      get find list fetch read retrieve lookup look peek count exist exists contains includes
      owns stream equals`),
  ],
  [
    'reads',
    wordSet(`
      is if are was has have can should supports needs check query compute calculate describe
      determine`),
  ],
  [
    'writes',
    wordSet(`
      set put add create insert update save store write upsert append prepend replace persist
      patch`),
  ],
  [
    'writes',
    wordSet(`
      modify change mark unmark reset assign unassign rename increment decrement splice push
      link unlink`),
  ],
  ['deletes', wordSet('delete del remove clear drop erase purge wipe prune unset evict')],
  ['notifies', wordSet('on once off emit fire subscribe unsubscribe listen unlisten')],
  ['acts', wordSet('handle do make ensure perform call wait use')],
];

/** These verbs say what a member is for, and change nothing. */
const TELLING_READS = wordSet(`
  search inspect resolve compare locate measure iterate convert format parse serialize
  deserialize encode decode match filter estimate predict suggest explain to as`);

/**
 * These verbs say what a member is for, and may change something even though they return a value.
 */
const TELLING_ACTS = wordSet(`
  abort accept ack acknowledge acquire advance activate allocate analyze animate apply approve
  archive attach authenticate authorize backup begin bind broadcast build cancel capture charge
  checkout claim cleanup clone close collapse collect commit compile complete configure compact
  confirm connect consume copy credit cut deactivate debit decrypt deploy deposit dequeue
  deregister destroy detach disable disconnect dispatch dispose download drain dump duplicate
  edit enable encrypt end enqueue enter evaluate exec execute exit expand export finish flush
  focus generate grant hide import init initialize install invalidate invite invoke issue join
  kill launch leave load lock log login logout merge migrate mount move navigate notify open
  paste pause pay ping play poll pop post prepare print process produce publish pull rebuild
  receive record redo refresh refund register reject release reload render renew report request
  reserve resize restart restore resume retry reveal revert revive revoke rollback rotate run
  scan schedule scroll select send setup share shift show shutdown sign sort start stop submit
  suspend swap switch sync take teardown toggle touch track transfer transform translate trigger
  truncate unbind undo uninstall unload unlock unmount unregister unshift upload vacuum validate
  verify withdraw`);

/** The effect of a known verb, and whether the verb is plain. */
export function verbEntry(word: string): { effect: Effect; isPlain: boolean } | undefined {
  const verb = word.toLowerCase();
  const plain = PLAIN_VERBS.find(([, verbs]) => verbs.has(verb));
  if (plain) {
    return { effect: plain[0], isPlain: true };
  }
  if (['watch', 'unwatch', 'observe'].includes(verb)) {
    return { effect: 'notifies', isPlain: false };
  }
  if (TELLING_READS.has(verb)) {
    return { effect: 'reads', isPlain: false };
  }
  return TELLING_ACTS.has(verb) ? { effect: 'acts', isPlain: false } : undefined;
}

/**
 * What follows a preposition says how a thing is found or where it goes: `findByEmail` is not about
 * emails.
 */
export const PREPOSITIONS = wordSet(
  'by for with without from to in on at of as into if between after before since until but',
);

const FILLERS = wordSet(`
  a an the and or not no all any some per it its this that is are be will did when each got one
  many can has have exist exists than then up down out over which was were been returns return
  given param specified except`);

/** Words that would make a name say nothing. */
const VAGUE = wordSet(`
  misc helper other util utility general common method function property api public private
  operation stuff value new old id uuid max min next prev previous last first latest ready
  internal string number boolean array object promise void change event listener handler service
  option opt arg param callback related specific async sync name type info item now non only
  self try unstable experimental legacy batch bulk safe unsafe raw default custom list count
  total quick fast slow simple current full single multiple more soft hard force key sub super
  pre post multi auto`);

/** Words that end the names of many types, and say nothing of a type's subject. */
export const KIND_WORDS = wordSet(`
  service manager repository repo api interface client provider handler controller facade helper
  util utils impl base legacy dao gateway adapter`);

/** Turns the irregular plurals, such as `indices` and `children`, into their singulars. */
const withoutOddPlural = (word: string): string =>
  word
    .replace(/^(ind|vert)ices$/i, '$1ex')
    .replace(/^(matr)ices$/i, '$1ix')
    .replace(/^(child)ren$/i, '$1');

export const stem = memoized((word) => stemmer(withoutOddPlural(word).toLowerCase()));

/**
 * Whether two stems are forms of one word. Stemming alone leaves `sign` and `signatur` apart, and
 * also `log` and `logger`.
 */
export function isSameWord(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  if (short === long || long === `${short}${short.at(-1)}er`) {
    return true;
  }
  return (
    short.length >= 4 &&
    long.startsWith(short) &&
    /^(atur|ur|[eo]?r|al|at|[ai]bl|ic|it|i|e)$/.test(long.slice(short.length))
  );
}

const SYNONYMS = [
  'statistics stats metrics',
  'configuration config settings options preferences',
  'authentication authenticate auth login',
  'validation validate verify verification',
  'permissions authorize authorization',
  'environment env',
  'document doc',
].map((line) => line.split(' ').map(stem));

/** A key that is the same for synonyms, such as `config` and `settings`. */
export const senseOf = memoized(
  (word) => SYNONYMS.find((stems) => stems.includes(stem(word)))?.[0] ?? stem(word),
);

export const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

export const singular = (word: string): string =>
  withoutOddPlural(word)
    .replace(/(?<=..)ies$/, 'y')
    .replace(/(ss|x|[^a]ch|sh|alias|status)es$/i, '$1')
    // `Settings` and `Statistics` have no singular that a name would use, and `DNS` is no plural.
    .replace(/(?<![sui]|ting|[aA]lia|[cC]anva|[nN]ew|[sS]tat|tic|[mM]etric|\p{Lu})s$/u, '');

/** The words of a text, without fillers and prepositions. */
export function tellingWords(text: string): string[] {
  const isFiller = (word: string): boolean => FILLERS.has(word) || PREPOSITIONS.has(word);
  return wordsOf(text).filter((word) => !isFiller(word.toLowerCase()));
}

const ADJECTIVES = wordSet(`
  active additional busy dirty empty external global hidden inactive initial invalid known left
  local main missing most pending recent remote right seen sent stale top bottom unique unknown
  valid yesterday today`);

export const isAdjective = (word: string): boolean =>
  ADJECTIVES.has(word.toLowerCase()) ||
  (/(..[^e]ed|[ai]ble|ly|ous)$/i.test(word) &&
    !/(table|variable|reply|family|assembly|embed)$/i.test(word));

/** The known verbs that are nouns as well. */
const NOUNS_TOO = wordSet(`
  archive backup build call charge checkout claim commit download edit export filter focus
  format import invite issue link lock log login match merge patch post process query record
  refund release report request run scan schedule scroll search share store stream track
  transfer transform trigger upload`);

/**
 * Whether a word can be a role's subject. It needs three letters, because a scrap such as the `ga`
 * of `gaId` would otherwise pass for a word.
 */
export function isNameable(word: string): boolean {
  const lower = word.toLowerCase();
  const isVague = VAGUE.has(lower) || VAGUE.has(lower.replace(/ies$/, 'y').replace(/s$/, ''));
  const isOnlyVerb = verbEntry(lower) !== undefined && !NOUNS_TOO.has(lower);
  return word.length > 2 && !/\d/.test(word) && !isVague && !isAdjective(word) && !isOnlyVerb;
}

/**
 * The nouns that name a role after its verb, best first. Each entry is a verb and then its nouns. A
 * verb that is not listed names no role.
 */
const VERB_NOUNS = new Map(
  `allocate Allocator, analyze Analyzer Analysis, approve Approval, archive Archiver Archive,
  authenticate Authenticator, authorize Authorizer, backup Backup, broadcast Broadcaster,
  build Builder, clone Cloner, collect Collector, compare Comparison, compile Compiler,
  convert Converter Conversion, decode Decoder, deploy Deployer, dispatch Dispatcher,
  download Downloader, dump Dumper, edit Editor, encode Encoder, encrypt Encryption,
  estimate Estimator, evaluate Evaluator, execute Executor, expand Expansion, export Exporter,
  filter Filtering, focus Focus, format Formatter, generate Generator, import Importer,
  inspect Inspector, install Installer, invoke Invoker, iterate Iterator, launch Launcher,
  load Loader, locate Locator, lock Locking, log Logger Logging, match Matcher, merge Merger,
  migrate Migrator, move Mover, navigate Navigator, notify Notifier, observe Observer,
  open Opener, parse Parser, poll Poller, print Printer, process Processor, produce Producer,
  publish Publisher, record Recorder, refresh Refresher, register Registration Registrar,
  render Renderer, report Reporter, request Requester, reserve Reservation, resize Resizer,
  resolve Resolver, run Runner, scan Scanner, schedule Scheduler, scroll Scrolling,
  search Search Searcher, select Selection, send Sender, serialize Serializer, share Sharing,
  sign Signer, sort Sorter, sync Synchronizer, track Tracker, transform Transformer,
  translate Translator, upload Uploader, validate Validator Validation, verify Verifier,
  watch Watcher, activate Activation, to Conversion Converter`
    .split(',')
    .map((entry) => entry.trim().split(' '))
    .map(([verb, ...nouns]) => [verb, nouns]),
);

export const nounsOfVerb = (verb: string): string[] => VERB_NOUNS.get(verb) ?? [];
