// How the aggregate is named, and so how its roles are.
import { roleNameProblem } from '../model/plan-rules.ts';
import type { Settings } from '../model/settings.ts';
import type { Usage } from '../model/usage.ts';
import { wordsOf } from '../util/wording.ts';
import { capitalized, KIND_WORDS } from './vocabulary.ts';

export interface Convention {
  prefix: string;
  suffix: string;
  /** What the aggregate is about: `Order` in `IOrderService`. */
  subject: string[];
  /** What sort of thing it is: `Service`. */
  kind?: string;
  /** How often the project's own types end in a word. */
  endings: Map<string, number>;
}

/** Kinds of thing that hold data, and that a part of is one too: a session store is a store. */
const HOLDERS = /^(store|storage|registry|cache|repository|database)$/i;

type Named = { aggregate: { name: string } } & Pick<Usage, 'endings'>;

export function conventionOf(
  { aggregate, endings = {} }: Named,
  naming: Settings['naming'] = {},
): Convention {
  const prefix = /^I(?=\p{Lu}\p{Ll}|\p{Lu}{4,}\p{Ll})/u.exec(aggregate.name)?.[0] ?? '';
  const suffix = /(?<=.)Interface$/.exec(aggregate.name)?.[0] ?? '';
  const all = wordsOf(
    aggregate.name.slice(prefix.length, aggregate.name.length - suffix.length),
  ).map(capitalized);
  const words = all.filter((word) => !/^(impl|legacy|abstract)$/i.test(word));
  const isKind = (word: string): boolean =>
    KIND_WORDS.has(word.toLowerCase()) || HOLDERS.test(word) || word === 'Model';
  const end = words.findLastIndex((word) => !isKind(word)) + 1;
  const kind =
    end > 0
      ? words.slice(end).find((word) => !/^(helper|utils?|base|interface)$/i.test(word))
      : undefined;
  return {
    prefix: naming.prefix ?? prefix,
    suffix: naming.suffix ?? suffix,
    subject: end > 0 ? words.slice(0, end) : all,
    endings: new Map(Object.entries(endings)),
    ...(kind && { kind }),
  };
}

/** Whether a name starts as those of the aggregate's roles do. */
export const isNamedAsRole = (name: string, { prefix, subject }: Convention): boolean =>
  name.startsWith(prefix + subject.join(''));

/** A whole name, of the subject and the words that follow it. */
export function spell({ prefix, suffix, subject, kind }: Convention, phrase: string[]): string {
  // `CryptoEvents` would not say that it is about the store. Nor does a cache's writer write what is cached.
  const needsKind =
    phrase.length === 1 &&
    /^(Store|Storage|Cache|Registry|Client)$/.test(kind ?? '') &&
    (kind === 'Cache' || !/[aeo]r$/.test(phrase[0]));
  return [prefix, ...subject, needsKind ? kind : '', ...phrase, suffix].join('');
}

/** The first candidate that is valid and free. It is marked as taken. */
export function claimName(
  candidates: string[],
  taken: Set<string>,
  { suffix }: Convention,
): string {
  let pool = candidates.map((name) => (roleNameProblem(name) ? `_${name}` : name));
  while (pool.every((name) => taken.has(name))) {
    pool = pool.map((name) => `${name.slice(0, name.length - suffix.length)}Role${suffix}`);
  }
  const name = pool.find((one) => !taken.has(one)) ?? pool[0];
  taken.add(name);
  return name;
}
