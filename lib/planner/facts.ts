// Collects what the planner knows of a type before any fitted weight comes in. From here on, a
// member is its position in `members`, and a consumer is its position in `consumers`.
import type { Implementer, Member, Usage } from '../model/usage.ts';
import type { Consumer } from '../solver/needs.ts';
import { compareText, mean, memoized, unique } from '../util/collections.ts';
import { isTestFile } from '../util/test-files.ts';
import { wordsOf } from '../util/wording.ts';
import { circlesOf, type Circles } from './circles.ts';
import { meaningOf, onlyWatches, type Meaning } from './meaning.ts';
import { protocolsOf } from './protocols.ts';
import { isNameable, isSameWord, stem } from './vocabulary.ts';

export interface Facts {
  members: Member[];
  meanings: Meaning[];
  /** A word's root: the stem that stands for all forms of the word in this type. */
  rootOf: (word: string) => string;
  /** The roots of the words of the aggregate's own name. */
  ownWords: Set<string>;
  /** For each member, the roots of the nouns that it is about. */
  subjects: string[][];
  /** The consumers that need any of `members`. */
  consumers: { name: string; needs: number[]; onlyReads: boolean }[];
  /**
   * Whether the type has further members, such as those of a base. A single role may then hold all
   * of `members`.
   */
  hasOthers: boolean;
  /** For each member, the consumers that need it. */
  users: number[][];
  circles: Circles;
  /** For each member, the members that must stay with it, itself included. See protocols.ts. */
  partners: number[][];
  /** For each member, which implementers support it. See `supportOf`. */
  support: string[];
  /** For each member, the recent commits that changed it. */
  commits: string[][];
  /**
   * From 0 to 1, how much the type looks like a store, whose members do little but read and write
   * one kind of thing.
   */
  storeLikeness: number;
}

/**
 * For each member, a string with one digit for each implementer that stubs a part of the type: 1 if
 * the implementer really supports the member, and 0 if it stubs it. Members with equal strings are
 * supported by the same implementers.
 */
export function supportOf(implementers: Implementer[], members: Member[]): string[] {
  const methodCount = members.filter(({ kind }) => kind !== 'property').length;
  const stubLists = implementers
    // In a test double, only a stub that throws counts. A double leaves a method empty because the
    // method returns nothing, whatever it is about.
    .map(({ file, stubs }) => stubs.filter(({ kind }) => kind === 'throws' || !isTestFile(file)))
    .filter(({ length }) => length > 0 && length < methodCount);
  return members.map(({ name }) =>
    stubLists.map((stubs) => Number(!stubs.some(({ member }) => member === name))).join(''),
  );
}

/** The root of a word is the shortest stem in the `names` that is a form of the same word. */
function rootFinder(names: string[]): Facts['rootOf'] {
  const stems = unique(names.flatMap(wordsOf).map(stem)).sort(
    (a, b) => a.length - b.length || compareText(a, b),
  );
  return memoized((word) => stems.find((other) => isSameWord(stem(word), other)) ?? stem(word));
}

function consumersByPosition(consumers: Consumer[], members: Member[]): Facts['consumers'] {
  const positions = new Map(members.map(({ name }, position) => [name, position]));
  return consumers
    .map((consumer) => {
      const needs = consumer.needs.flatMap((name) => positions.get(name) ?? []);
      const onlyReads = needs.every((member) => onlyWatches(members[member]));
      return { name: consumer.name, needs, onlyReads };
    })
    .filter(({ needs }) => needs.length);
}

function usersOfEach(members: Member[], consumers: Facts['consumers']): number[][] {
  const users = members.map((): number[] => []);
  for (const [consumer, { needs }] of consumers.entries()) {
    for (const member of needs) {
      users[member].push(consumer);
    }
  }
  return users;
}

const STORE_NAME = /(Repository|Repo|Store|Storage|Dao|DAO)(Interface|Impl)?$/;

/** Blends the share of members that plainly access the type's own subject with its name. */
function storeLikenessOf(
  name: string,
  meanings: Meaning[],
  isOwnWord: (word: string) => boolean,
): number {
  const isPlainAccess = ({ effect, isPlain, subjects }: Meaning): boolean =>
    isPlain && ['reads', 'writes', 'deletes'].includes(effect) && subjects.every(isOwnWord);
  const plainShare = mean(meanings.map((meaning) => Number(isPlainAccess(meaning))));
  return 0.7 * plainShare + 0.3 * Number(STORE_NAME.test(name));
}

export function factsOf(usage: Usage, members: Member[], consumers: Consumer[]): Facts {
  const meanings = members.map(meaningOf);
  const rootOf = rootFinder([usage.aggregate.name, ...members.map(({ name }) => name)]);
  const ownWords = new Set(wordsOf(usage.aggregate.name).map(rootOf));
  const isOwnWord = (word: string): boolean => ownWords.has(rootOf(word));
  const using = consumersByPosition(consumers, members);
  const users = usersOfEach(members, using);
  const protocols = protocolsOf(members);
  // The stubs of a test double only show what the tests happen to call. Consumers are better
  // evidence, so doubles count only where there are no consumers.
  const implementers = using.length
    ? usage.implementers.filter(({ file }) => !isTestFile(file))
    : usage.implementers;
  return {
    members,
    meanings,
    rootOf,
    ownWords,
    subjects: meanings.map(({ subjects }) => subjects.filter(isNameable).map(rootOf)),
    consumers: using,
    hasOthers: usage.members.filter(({ brand }) => !brand).length > members.length,
    users,
    circles: circlesOf(
      using.map(({ needs }) => needs),
      users,
    ),
    partners: members.map((_, member) => protocols.find((set) => set.includes(member)) ?? [member]),
    support: supportOf(implementers, members),
    commits: members.map(({ name }) =>
      usage.changes.flatMap((changed, commit) => (changed.includes(name) ? [`${commit}`] : [])),
    ),
    storeLikeness: storeLikenessOf(usage.aggregate.name, meanings, isOwnWord),
  };
}
