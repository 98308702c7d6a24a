// Finds protocols: members that only make sense together, such as `open` and `close`. The planner
// never puts them in different roles.
import type { Member } from '../model/usage.ts';
import { memoized } from '../util/collections.ts';
import { wordsOf } from '../util/wording.ts';
import { stem, verbEntry } from './vocabulary.ts';

/** Any two verbs of one line are partners if they have the same object. */
const PROTOCOLS = [
  'open close',
  'begin start commit rollback abort',
  'begin start end finish',
  'start stop',
  'acquire release',
  'connect release',
  'create drop',
  'reserve release',
  'retain release',
  'pause resume',
  'suspend resume',
  'attach detach',
  'enable disable',
  'on once off',
  'enter exit leave',
  'push pop',
  'show hide',
  'login logout',
  'setup teardown',
  'undo redo',
].map((line) => line.split(' '));

/** The levels of a logger, and the words that stand in their place. */
const LEVEL = /^(log|enabled|trace|debug|verbose|info|notice|warn|warning|error|critical|fatal)$/;

/**
 * Takes a name apart. `isDebugEnabled` has the verb `is` and the object `debug enabl`, in stems.
 * With its levels blanked out, it reads `is,*,*`.
 */
const partsOf = memoized((name) => {
  const words = wordsOf(name).map((word) => word.toLowerCase());
  const [verb = '', ...rest] = words;
  return {
    verb,
    object: rest.map(stem).join(' '),
    blanked: words.map((word) => (LEVEL.test(word) ? '*' : word)).join(),
  };
});

const isOfTransaction = (verb: string): boolean => verb === 'commit' || verb === 'rollback';

/** Whether `other` undoes `verb`, as `unlock` does `lock`. */
const isUndoing = (verb: string, other: string): boolean =>
  ['un', 'de', 'dis'].some((prefix) => other === prefix + verb);

function arePartners(first: string, second: string): boolean {
  const { verb: verbA, object: objectA } = partsOf(first);
  const { verb: verbB, object: objectB } = partsOf(second);
  // A command goes with its plural, as `addColumn` does with `addColumns`. A query does not,
  // because a list and a look-up are often needed apart.
  if (verbA === verbB) {
    return objectA === objectB && verbEntry(verbA)?.effect !== 'reads';
  }
  // `beginTransaction` goes with a bare `commit`.
  const isTransaction =
    (isOfTransaction(verbA) || isOfTransaction(verbB)) && (!objectA || !objectB);
  // `reserveStock` goes with `releaseReservation`.
  const namesOtherVerb = objectA === stem(verbB) || objectB === stem(verbA);
  if (objectA !== objectB && !isTransaction && !namesOtherVerb) {
    return false;
  }
  const isListening =
    [verbA, verbB].sort().join() === 'add,remove' && /listen|handler|observ|subscrib/.test(objectA);
  if (isUndoing(verbA, verbB) || isUndoing(verbB, verbA) || isListening) {
    return objectA === objectB;
  }
  return PROTOCOLS.some((verbs) => verbs.includes(verbA) && verbs.includes(verbB));
}

/**
 * Whether two names differ only in a log level, as `warn` and `error` or `isWarn` and `isError` do.
 * Whoever uses one level today uses another tomorrow.
 */
function areLevels(first: string, second: string): boolean {
  const { blanked } = partsOf(first);
  return (
    blanked === partsOf(second).blanked && blanked.includes('*') && !/^(get|set|on),/.test(blanked)
  );
}

/** `[Symbol.dispose]`, which `using` calls, goes with the `close` that it stands for. */
const isDisposal = (first: string, second: string): boolean =>
  /^\[Symbol\.(asyncD|d)ispose\]$/.test(first) && /^(close|dispose|release|destroy)$/.test(second);

function belongTogether(a: Member, b: Member): boolean {
  // A member whose type reads another, as `this['kind']` does, needs it in the same role.
  if (a.reads?.includes(b.name) || b.reads?.includes(a.name)) {
    return true;
  }
  if (a.kind === 'property' || b.kind === 'property') {
    return false;
  }
  return (
    arePartners(a.name, b.name) ||
    areLevels(a.name, b.name) ||
    isDisposal(a.name, b.name) ||
    isDisposal(b.name, a.name)
  );
}

/** The members' positions, in sets that must stay together. Most sets have a single member. */
export function protocolsOf(members: Member[]): number[][] {
  let sets: number[][] = [];
  for (const [position, member] of members.entries()) {
    // The member joins all sets that it has a partner in, which merges those sets.
    const partners = sets.filter((set) =>
      set.some((other) => belongTogether(member, members[other])),
    );
    sets = [
      ...sets.filter((set) => !partners.includes(set)),
      [...partners.flat(), position].sort((a, b) => a - b),
    ];
  }
  return sets.sort((a, b) => a[0] - b[0]);
}
