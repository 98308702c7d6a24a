// What a member's name and signature say that it does, and to what.
import type { Member } from '../model/usage.ts';
import { cached } from '../util/collections.ts';
import { wordsOf } from '../util/wording.ts';
import { PREPOSITIONS, tellingWords, verbEntry, wordSet, type Effect } from './vocabulary.ts';

/** `findOpenOrdersByCustomer` reads, with the verb `find`, the subjects `Open` and `Orders`, and the qualifier `Customer`. */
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
const MODIFIERS = wordSet(
  'try unstable experimental batch bulk legacy unprotected unsafe soft hard force do maybe re async',
);
/** In `roomAdd` and `realtimeSubscribeToVolume`, the subject comes first. A verb is looked for in this many words. */
const VERB_WITHIN = 3;

/** A method with such a name writes to a log. */
const LOG_LEVEL = /^(log|trace|debug|verbose|info|warn|warning|error|fatal)$/;

/** A method of a class may leave its result to inference. */
const shapeOf = ({ shape, inferred }: Member): string => shape + (inferred?.type ?? '');
export const returnsNothing = (member: Member): boolean =>
  /(?<!=)>(Promise<)?(void|undefined)>?$/.test(shapeOf(member));
export const takesNothing = ({ shape, parameters = [] }: Member): boolean =>
  shape.startsWith('>') && !parameters.length;
export const isAsynchronous = (member: Member): boolean => /(?<!=)>Promise</.test(shapeOf(member));

function isEvent(member: Member, words: string[]): boolean {
  const { name, kind, gives, takes, shape, parameters = [] } = member;
  if (/^(add|remove|del).*(listener|callback|observer|subscriber)s?$|listeners?$/i.test(name)) {
    return true;
  }
  const isSource = kind === 'property' || takesNothing(member);
  if (
    isSource &&
    !verbEntry(words[0] ?? '') &&
    gives.some((type) => /^(I?Event|I?Signal|Observable|\w*Emitter)$/.test(type))
  ) {
    return true;
  }
  if (words[0] !== 'on') {
    return false;
  }
  // `onBlock(block)` is told of something. It offers no event.
  const takesListener =
    shape.includes('=>') ||
    [...takes, ...parameters].some((word) =>
      /function|listener|callback|handler|^(cb|fn)$/i.test(word),
    );
  return words.length === 1 || takesListener || (isSource && !returnsNothing(member));
}

/** Where the verb stands among the words, or -1 in a name that has none, such as `currentEditor()`. */
function verbPosition(member: Member, words: string[]): number {
  const isVerb = (word: string): boolean => verbEntry(word) !== undefined;
  const first = words.findIndex(
    (word, position) =>
      !MODIFIERS.has(word.toLowerCase()) || !words.slice(position + 1).some(isVerb),
  );
  if (isVerb(words[first] ?? '')) {
    return first;
  }
  if (words.at(-1) === 'Exists') {
    return words.length - 1;
  }
  if (takesNothing(member) && !returnsNothing(member) && !isAsynchronous(member)) {
    return -1;
  }
  const isLateVerb = (word: string): boolean =>
    isVerb(word) && !PREPOSITIONS.has(word.toLowerCase());
  const beforePreposition = words.findIndex((word) => PREPOSITIONS.has(word.toLowerCase()));
  const late = words
    .slice(0, beforePreposition < 0 ? VERB_WITHIN : beforePreposition)
    .findIndex(isLateVerb);
  // In `announceStatusUpdate`, the last word is a noun, and the first is a verb that we do not know.
  const isLastOfMany = late > 1 && late === words.length - 1;
  if (late >= 0 && late < VERB_WITHIN && !isLastOfMany) {
    return late;
  }
  return returnsNothing(member) ? 0 : -1;
}

/**
 * A name with no verb that we know may start with one that we do not, as `withdraw(amount)` does. It passes for a query
 * only with some sign of that: it takes nothing, ends in a noun such as Count, asks, or reads like `frameForId`.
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

function effectOf(member: Member, words: string[], verb: string | undefined): Effect {
  if (
    /Or(Create|Add|Insert|Set|Update)|And(Update|Set|Delete|Remove|Increment|Clear|Reset)/.test(
      member.name,
    )
  ) {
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
  const found = words.findIndex((word) => PREPOSITIONS.has(word.toLowerCase()));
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

function read(member: Member): Meaning {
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
  const position = verbPosition(member, words);
  const written = words[position]?.toLowerCase();
  const verb = written?.replace(
    /^(un|de)(?=register|watch|lock|bind|mount|load|install|activate|serialize|archive)/,
    '',
  );
  const rest = words.filter(
    (word, at) => at > position || (at < position && !MODIFIERS.has(word.toLowerCase())),
  );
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

const meanings = new WeakMap<Member, Meaning>();

export const meaningOf = (member: Member): Meaning => cached(meanings, member, () => read(member));

/** Whether using the member changes nothing, as far as its name shows. */
export const onlyReads = (member: Member): boolean =>
  ['reads', 'holds'].includes(meaningOf(member).effect);

/** `createStream(): Stream` makes a thing. A store's `create` takes its time, or gives nothing back. */
export const makesThing = (member: Member): boolean =>
  /^(create|make|build)$/.test(meaningOf(member).verb ?? '') &&
  !returnsNothing(member) &&
  !isAsynchronous(member);

/** `isOpen()` and `fileExists()` ask a question. */
export const asks = ({ name, kind }: Member): boolean =>
  kind !== 'property' && /^(is|if|has|can|should|exists?)[A-Z]|^exists$|Exists$/.test(name);

/** Listening to an event changes nothing either. */
export const onlyWatches = (member: Member): boolean =>
  onlyReads(member) ||
  (meaningOf(member).effect === 'notifies' && !/^(emit|fire)/.test(member.name));

export const changesData = (member: Member): boolean =>
  ['writes', 'deletes'].includes(meaningOf(member).effect);
