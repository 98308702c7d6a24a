// Members that only make sense together, and so are never parted.
import type { Member } from '../model/usage.ts';
import { memoized } from '../util/collections.ts';
import { wordsOf } from '../util/wording.ts';
import { stem, verbEntry } from './vocabulary.ts';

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

const LEVEL = /^(log|enabled|trace|debug|verbose|info|notice|warn|warning|error|critical|fatal)$/;

/** `isDebugEnabled` has the verb `is`, the object `debug enabl`, and with its levels blanked out reads `is,*,*`. */
const partsOf = memoized((name) => {
  const words = wordsOf(name).map((word) => word.toLowerCase());
  const [verb = '', ...rest] = words;
  return {
    verb,
    object: rest.map(stem).join(' '),
    blanked: words.map((word) => (LEVEL.test(word) ? '*' : word)).join(),
  };
});

function arePartners(first: string, second: string): boolean {
  const { verb: verbA, object: objectA } = partsOf(first);
  const { verb: verbB, object: objectB } = partsOf(second);
  // `addColumn` and `addColumns`. A list and a look-up are often needed apart.
  if (verbA === verbB) {
    return objectA === objectB && verbEntry(verbA)?.effect !== 'reads';
  }
  const isOfTransaction = (verb: string): boolean => verb === 'commit' || verb === 'rollback';
  // `beginTransaction` goes with a bare `commit`, and `reserveStock` with `releaseReservation`.
  const isTransaction =
    (isOfTransaction(verbA) || isOfTransaction(verbB)) && (!objectA || !objectB);
  if (objectA !== objectB && !isTransaction && objectA !== stem(verbB) && objectB !== stem(verbA)) {
    return false;
  }
  const isUndoing = (verb: string, other: string): boolean =>
    ['un', 'de', 'dis'].some((prefix) => other === prefix + verb);
  const isListening =
    [verbA, verbB].sort().join() === 'add,remove' && /listen|handler|observ|subscrib/.test(objectA);
  if (isUndoing(verbA, verbB) || isUndoing(verbB, verbA) || isListening) {
    return objectA === objectB;
  }
  return PROTOCOLS.some((verbs) => verbs.includes(verbA) && verbs.includes(verbB));
}

/** `warn` and `error`, or `isWarn` and `isError`. Whoever uses one level today uses another tomorrow. */
function areLevels(first: string, second: string): boolean {
  const [a, b] = [partsOf(first).blanked, partsOf(second).blanked];
  return a === b && a.includes('*') && !/^(get|set|on),/.test(a);
}

/** What `using` calls goes with what it stands for. */
const isDisposal = (first: string, second: string): boolean =>
  /^\[Symbol\.(asyncD|d)ispose\]$/.test(first) && /^(close|dispose|release|destroy)$/.test(second);

const belongTogether = (a: Member, b: Member): boolean =>
  a.reads?.includes(b.name) ||
  b.reads?.includes(a.name) ||
  (a.kind !== 'property' &&
    b.kind !== 'property' &&
    (arePartners(a.name, b.name) ||
      areLevels(a.name, b.name) ||
      isDisposal(a.name, b.name) ||
      isDisposal(b.name, a.name)));

/** The members' positions, in sets that must stay together. Most sets have one. */
export function protocolsOf(members: Member[]): number[][] {
  let sets: number[][] = [];
  members.forEach((member, position) => {
    const partners = sets.filter((set) =>
      set.some((other) => belongTogether(member, members[other])),
    );
    sets = [
      ...sets.filter((set) => !partners.includes(set)),
      [...partners.flat(), position].sort((a, b) => a - b),
    ];
  });
  return sets.sort((a, b) => a[0] - b[0]);
}
