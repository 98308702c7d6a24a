// Reads from a member's name and signature what the member does, and to what.
import type { Member } from '../model/usage.ts';
import { cached } from '../util/collections.ts';
import { wordsOf } from '../util/wording.ts';
import { PREPOSITIONS, tellingWords, verbEntry, wordSet, type Effect } from './vocabulary.ts';

/**
 * `findOpenOrdersByCustomer` reads, with the verb `find`, the subjects `Open` and `Orders`, and the
 * qualifier `Customer`.
 */
export interface Meaning {
  effect: Effect;
  /** In lower case. `unregister` counts as `register`. */
  verb?: string;
  /** Whether the verb says only how something is reached, as `get` and `set` do. */
  isPlain: boolean;
  subjects: string[];
  qualifiers: string[];
}

/** In `tryParse` and `batchDelete`, the verb comes second. */
const MODIFIERS = wordSet(`
  try unstable experimental batch bulk legacy unprotected unsafe soft hard force do maybe re
  async`);
/**
 * A verb is looked for in this many words at the start of a name, because the subject may come
 * first, as in `roomAdd` and `realtimeSubscribeToVolume`.
 */
const VERB_WITHIN = 3;

/** A method with such a name writes to a log. */
const LOG_LEVEL = /^(log|trace|debug|verbose|info|warn|warning|error|fatal)$/;

/**
 * A shape has the types of the parameters, a `>` and the type of the result. A method of a class
 * may leave its result to inference, so the inferred type is added.
 */
const shapeOf = ({ shape, inferred }: Member): string => shape + (inferred?.type ?? '');
export const returnsNothing = (member: Member): boolean =>
  /(?<!=)>(Promise<)?(void|undefined)>?$/.test(shapeOf(member));
export const takesNothing = ({ shape, parameters = [] }: Member): boolean =>
  shape.startsWith('>') && !parameters.length;
export const isAsynchronous = (member: Member): boolean => /(?<!=)>Promise</.test(shapeOf(member));

const isVerb = (word: string): boolean => verbEntry(word) !== undefined;
const isPreposition = (word: string): boolean => PREPOSITIONS.has(word.toLowerCase());
const isModifier = (word: string): boolean => MODIFIERS.has(word.toLowerCase());

const MANAGES_LISTENERS =
  /^(add|remove|del).*(listener|callback|observer|subscriber)s?$|listeners?$/i;
const EVENT_TYPE = /^(I?Event|I?Signal|Observable|\w*Emitter)$/;
const LISTENER_WORD = /function|listener|callback|handler|^(cb|fn)$/i;

/** Whether the member offers an event: `addListener`, `changed: Event` or `onChange(callback)`. */
function isEvent(member: Member, words: string[]): boolean {
  const { name, kind, gives, takes, shape, parameters = [] } = member;
  if (MANAGES_LISTENERS.test(name)) {
    return true;
  }
  const isSource = kind === 'property' || takesNothing(member);
  if (isSource && !isVerb(words[0] ?? '') && gives.some((type) => EVENT_TYPE.test(type))) {
    return true;
  }
  if (words[0] !== 'on') {
    return false;
  }
  // `onBlock(block)` is a handler that is told of something. It offers no event.
  const takesListener =
    shape.includes('=>') || [...takes, ...parameters].some((word) => LISTENER_WORD.test(word));
  return words.length === 1 || takesListener || (isSource && !returnsNothing(member));
}

const NO_VERB = -1;

/** The position of a known verb that follows the subject, as in `roomAdd`, or `NO_VERB`. */
function lateVerbPosition(words: string[]): number {
  const preposition = words.findIndex(isPreposition);
  const position = words
    .slice(0, preposition < 0 ? VERB_WITHIN : preposition)
    .findIndex((word) => isVerb(word) && !isPreposition(word));
  // In `announceStatusUpdate`, the last word is a noun, and the first is a verb that we do not
  // know.
  const isLastOfMany = position > 1 && position === words.length - 1;
  return position >= 0 && position < VERB_WITHIN && !isLastOfMany ? position : NO_VERB;
}

/** The position of the verb among the words, or `NO_VERB` in a name such as `currentEditor()`. */
function verbPosition(member: Member, words: string[]): number {
  const afterModifiers = words.findIndex(
    (word, position) => !isModifier(word) || !words.slice(position + 1).some(isVerb),
  );
  if (isVerb(words[afterModifiers] ?? '')) {
    return afterModifiers;
  }
  if (words.at(-1) === 'Exists') {
    return words.length - 1;
  }
  const isGetter = takesNothing(member) && !returnsNothing(member) && !isAsynchronous(member);
  if (isGetter) {
    return NO_VERB;
  }
  const late = lateVerbPosition(words);
  if (late !== NO_VERB) {
    return late;
  }
  // A method with no result must do something, so its first word is taken for an unknown verb.
  return returnsNothing(member) ? 0 : NO_VERB;
}

/**
 * A name with no known verb may start with an unknown verb, as `announce(news)` does. So it passes
 * for a query only with some sign of being one: it takes nothing, ends in a noun such as Count,
 * asks a question, or reads like `frameForId`.
 */
function isQueryWithoutVerb(member: Member, words: string[]): boolean {
  if (member.shape.endsWith('>this')) {
    return false;
  }
  const endsInNoun = /^(Count|Counts|Info|Stats|Status|Version|Size|Ids?)$/.test(
    words.at(-1) ?? '',
  );
  const isQuestion = words.some((word) => /^(Belongs|Contains|Matches|Needs|Can)$/i.test(word));
  const relates =
    !isAsynchronous(member) && words.some((word) => /^(For|Of|From|To|At|By)$/.test(word));
  return takesNothing(member) || endsInNoun || isQuestion || relates;
}

/** `getOrCreate` and `findAndUpdate` write, though they start as queries. */
const ALSO_WRITES =
  /Or(Create|Add|Insert|Set|Update)|And(Update|Set|Delete|Remove|Increment|Clear|Reset)/;

function effectOf(member: Member, words: string[], verb: string | undefined): Effect {
  if (ALSO_WRITES.test(member.name)) {
    return 'writes';
  }
  if (verb === 'on' || /^check(In|Out)(?![a-z])/.test(member.name)) {
    return 'acts';
  }
  if (verb === 'load' && !returnsNothing(member)) {
    return 'reads';
  }
  if (verb === undefined) {
    return isQueryWithoutVerb(member, words) ? 'reads' : 'acts';
  }
  const { effect = 'acts', isPlain = false } = verbEntry(verb) ?? {};
  // `resolveTests(payload): void` has no result, so it must be there for its effect.
  const isForEffect = !isPlain && returnsNothing(member) && !takesNothing(member);
  return effect === 'reads' && isForEffect ? 'acts' : effect;
}

function splitAtPreposition(words: string[]): Pick<Meaning, 'subjects' | 'qualifiers'> {
  const found = words.findIndex(isPreposition);
  const end = found < 0 ? words.length : found;
  return {
    subjects: tellingWords(words.slice(0, end).join(' ')),
    qualifiers: tellingWords(words.slice(end).join(' ')),
  };
}

/** `readFileSync` is not about synchronising, though `startSync` is. */
const withoutTiming = (name: string): string =>
  /^(start|stop|run|force|can|is|on)Sync$/.test(name)
    ? name
    : name.replace(/(?<=[a-z])(Sync|Async)$/, '');

/**
 * The `un` of `unregister` and the `de` of `deactivate`. A verb counts as one with its opposite.
 */
const UNDOING_PREFIX =
  /^(un|de)(?=register|watch|lock|bind|mount|load|install|activate|serialize|archive)/;

/** The meaning of an ordinary method, whose name is a verb and what the verb applies to. */
function meaningByVerb(member: Member, words: string[]): Meaning {
  const position = verbPosition(member, words);
  const verb = words[position]?.toLowerCase().replace(UNDOING_PREFIX, '');
  const rest = words.filter((word, at) => at > position || (at < position && !isModifier(word)));
  // In `subscribeToVolume`, what follows the preposition is all the subject there is.
  const about = /^(subscribe|unsubscribe|wait|listen|connect)$/.test(verb ?? '')
    ? tellingWords(rest.join(' '))
    : rest;
  return {
    effect: effectOf(member, words, verb),
    verb,
    isPlain: verb === undefined || verbEntry(verb)?.isPlain === true,
    ...splitAtPreposition(about),
  };
}

function readMeaning(member: Member): Meaning {
  const words = wordsOf(withoutTiming(member.name));
  const isField = member.kind === 'property' || member.kind === 'signature';
  if (isEvent(member, words)) {
    const about = words.filter((word, position) => position > 0 || !verbEntry(word)?.isPlain);
    return {
      effect: 'notifies',
      isPlain: true,
      subjects: tellingWords(about.join(' ')),
      qualifiers: [],
    };
  }
  if (isField) {
    return { effect: 'holds', isPlain: true, ...splitAtPreposition(words) };
  }
  if (/^(for)?[eE]ach([A-Z]|$)/.test(member.name)) {
    return {
      effect: 'reads',
      verb: 'iterate',
      isPlain: false,
      subjects: tellingWords(member.name),
      qualifiers: [],
    };
  }
  if (LOG_LEVEL.test(member.name) && !takesNothing(member)) {
    return { effect: 'writes', isPlain: true, subjects: [], qualifiers: [] };
  }
  return meaningByVerb(member, words);
}

const meanings = new WeakMap<Member, Meaning>();

export const meaningOf = (member: Member): Meaning =>
  cached(meanings, member, () => readMeaning(member));

/** Whether using the member changes nothing, as far as its name shows. */
export const onlyReads = (member: Member): boolean =>
  ['reads', 'holds'].includes(meaningOf(member).effect);

/**
 * Whether the member is a factory method, such as `createStream(): Stream`. The `create` of a store
 * is not, because it is asynchronous or returns nothing.
 */
export const makesThing = (member: Member): boolean =>
  /^(create|make|build)$/.test(meaningOf(member).verb ?? '') &&
  !returnsNothing(member) &&
  !isAsynchronous(member);

/** `isOpen()` and `fileExists()` ask a question. */
export const asks = ({ name, kind }: Member): boolean =>
  kind !== 'property' && /^(is|if|has|can|should|exists?)[A-Z]|^exists$|Exists$/.test(name);

/** Whether the member only reads or listens. Listening to an event changes nothing either. */
export const onlyWatches = (member: Member): boolean =>
  onlyReads(member) ||
  (meaningOf(member).effect === 'notifies' && !/^(emit|fire)/.test(member.name));

export const changesData = (member: Member): boolean =>
  ['writes', 'deletes'].includes(meaningOf(member).effect);
