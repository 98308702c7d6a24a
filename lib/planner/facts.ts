// What the planner knows of a type. From here on, a member is its position in `members`.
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
  /** The stem that stands for all forms of a word in this type. */
  rootOf: (word: string) => string;
  /** The roots of the words of the aggregate's own name. */
  ownWords: Set<string>;
  /** For each member, the roots of the nouns that it is about. */
  subjects: string[][];
  consumers: { name: string; needs: number[]; onlyReads: boolean }[];
  /** Whether the type has more than `members`, as from a base. One role may then hold all of `members`. */
  hasOthers: boolean;
  /** For each member, the consumers that need it. */
  users: number[][];
  circles: Circles;
  /** For each member, all that must stay with it, itself included. */
  partners: number[][];
  /** For each member, which implementers support it. See `supportOf`. */
  support: string[];
  /** For each member, the recent commits that changed it. */
  commits: string[][];
  /** From 0 to 1, how much the type looks like a store, whose members do little but read and write one kind of thing. */
  storeLikeness: number;
}

/** For each member, a digit for each implementer that stubs anything: 1 if it really supports the member, or else 0. */
export function supportOf(implementers: Implementer[], members: Member[]): string[] {
  const methods = members.filter(({ kind }) => kind !== 'property').length;
  const partial = implementers
    // A test double leaves a method empty because it returns nothing, whatever it is about.
    .map(({ file, stubs }) => stubs.filter(({ kind }) => kind === 'throws' || !isTestFile(file)))
    .filter(({ length }) => length && length < methods);
  return members.map(({ name }) =>
    partial.map((stubs) => Number(!stubs.some(({ member }) => member === name))).join(''),
  );
}

function rootFinder(names: string[]): Facts['rootOf'] {
  const stems = unique(names.flatMap(wordsOf).map(stem)).sort(
    (a, b) => a.length - b.length || compareText(a, b),
  );
  return memoized((word) => stems.find((other) => isSameWord(stem(word), other)) ?? stem(word));
}

export function factsOf(usage: Usage, members: Member[], consumers: Consumer[]): Facts {
  const meanings = members.map(meaningOf);
  const rootOf = rootFinder([usage.aggregate.name, ...members.map(({ name }) => name)]);
  const ownWords = new Set(wordsOf(usage.aggregate.name).map(rootOf));
  const positions = new Map(members.map(({ name }, position) => [name, position]));
  const using = consumers
    .map(({ name, needs }) => ({
      name,
      needs: needs.flatMap((member) => positions.get(member) ?? []),
    }))
    .filter(({ needs }) => needs.length)
    .map((consumer) => ({
      ...consumer,
      onlyReads: consumer.needs.every((member) => onlyWatches(members[member])),
    }));
  const users = members.map((): number[] => []);
  using.forEach(({ needs }, consumer) => needs.forEach((member) => users[member].push(consumer)));
  const protocols = protocolsOf(members);
  const isPlainAccess = ({ effect, isPlain, subjects }: Meaning): boolean =>
    isPlain &&
    ['reads', 'writes', 'deletes'].includes(effect) &&
    subjects.every((word) => ownWords.has(rootOf(word)));
  const isNamedStore = /(Repository|Repo|Store|Storage|Dao|DAO)(Interface|Impl)?$/.test(
    usage.aggregate.name,
  );
  // What a test double leaves out tells what the tests happen to call. Consumers tell that better.
  const implementers = usage.implementers.filter(({ file }) => !isTestFile(file));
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
    support: supportOf(using.length ? implementers : usage.implementers, members),
    commits: members.map(({ name }) =>
      usage.changes.flatMap((changed, commit) => (changed.includes(name) ? [`${commit}`] : [])),
    ),
    storeLikeness:
      0.7 * mean(meanings.map((meaning) => Number(isPlainAccess(meaning)))) +
      0.3 * Number(isNamedStore),
  };
}
