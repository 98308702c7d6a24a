// Takes the aggregate's name apart, so that its roles can be named in the same way.
import { roleNameProblem } from '../model/plan-rules.ts';
import type { Settings } from '../model/settings.ts';
import type { Usage } from '../model/usage.ts';
import { wordsOf } from '../util/wording.ts';
import { capitalized, KIND_WORDS } from './vocabulary.ts';

export interface Convention {
  /** What starts every name: `I` in `IOrderService`. */
  prefix: string;
  /** What ends every name: `Interface` in `OrderServiceInterface`. */
  suffix: string;
  /** What the aggregate is about: `Order` in `IOrderService`. */
  subject: string[];
  /** What sort of thing it is: `Service`. */
  kind?: string;
  /** How often the project's own types end in a word. */
  endings: Map<string, number>;
}

/**
 * Kinds of thing that hold data. A part of such a thing is of the same kind: a session store is
 * still a store.
 */
const HOLDERS = /^(store|storage|registry|cache|repository|database)$/i;

const isKindWord = (word: string): boolean =>
  KIND_WORDS.has(word.toLowerCase()) || HOLDERS.test(word) || word === 'Model';

/** The `I` of `IOrder` and `IHTMLView`, but not of `IOStream`. */
const I_PREFIX = /^I(?=\p{Lu}\p{Ll}|\p{Lu}{4,}\p{Ll})/u;

type Named = { aggregate: { name: string } } & Pick<Usage, 'endings'>;

export function conventionOf(
  { aggregate, endings = {} }: Named,
  naming: Settings['naming'] = {},
): Convention {
  const prefix = I_PREFIX.exec(aggregate.name)?.[0] ?? '';
  const suffix = /(?<=.)Interface$/.exec(aggregate.name)?.[0] ?? '';
  const bareName = aggregate.name.slice(prefix.length, aggregate.name.length - suffix.length);
  const allWords = wordsOf(bareName).map(capitalized);
  const words = allWords.filter((word) => !/^(impl|legacy|abstract)$/i.test(word));
  const subjectEnd = words.findLastIndex((word) => !isKindWord(word)) + 1;
  // A name that has only kind words, such as `ApiClient`, is its own subject.
  const hasSubject = subjectEnd > 0;
  const kind = hasSubject
    ? words.slice(subjectEnd).find((word) => !/^(helper|utils?|base|interface)$/i.test(word))
    : undefined;
  return {
    prefix: naming.prefix ?? prefix,
    suffix: naming.suffix ?? suffix,
    subject: hasSubject ? words.slice(0, subjectEnd) : allWords,
    endings: new Map(Object.entries(endings)),
    ...(kind && { kind }),
  };
}

/** Whether a name starts with the aggregate's prefix and subject, as its roles do. */
export const isNamedAsRole = (name: string, { prefix, subject }: Convention): boolean =>
  name.startsWith(prefix + subject.join(''));

/** Spells a whole name: the aggregate's subject and then the `phrase`, within prefix and suffix. */
export function spell({ prefix, suffix, subject, kind }: Convention, phrase: string[]): string {
  // A role of `CryptoStore` is `CryptoStoreEvents`, as `CryptoEvents` would not say that it is
  // about the store. A word for a doer needs no kind (`CryptoWriter`), except in a cache: the
  // writer of `UserCache` does not write users.
  const namesDoer = /[aeo]r$/.test(phrase[0]);
  const needsKind =
    phrase.length === 1 &&
    /^(Store|Storage|Cache|Registry|Client)$/.test(kind ?? '') &&
    (kind === 'Cache' || !namesDoer);
  return [prefix, ...subject, needsKind ? kind : '', ...phrase, suffix].join('');
}

/**
 * Picks the first of the names that is free, and adds it to `taken`. An invalid name gets a leading
 * underscore. If all names are taken, `Role` is added to each.
 */
export function claimName(names: string[], taken: Set<string>, { suffix }: Convention): string {
  let pool = names.map((name) => (roleNameProblem(name) ? `_${name}` : name));
  while (pool.every((name) => taken.has(name))) {
    pool = pool.map((name) => `${name.slice(0, name.length - suffix.length)}Role${suffix}`);
  }
  const name = pool.find((one) => !taken.has(one)) ?? pool[0];
  taken.add(name);
  return name;
}
