// Traces faults to the changes that caused them, by verifying the migration again with some changes
// left out. Each such trial runs the compiler, so the search is built to need few trials.
//
// The faults that have an obvious cause are settled first, all in one trial. For any other fault,
// the caller lists the suspects, likeliest first. The search leaves out the first 1, 4, 16, ...
// suspects until the fault goes away, and then bisects. With the suspects A to H, of which C is
// guilty:
//
//   Left out   Faults of that kind
//   nothing    1
//   A          1
//   A B C D    0                     so the culprit is B, C or D
//   A B        1
//   A B C      0                     so the culprit is C
//
// A culprit stays left out during the searches that follow, as it may explain other faults too.
import { unique } from '../util/collections.ts';
import type { Fault } from './faults.ts';

/** What the search needs from its caller. A `Suspect` is any change that can be left out. */
export interface Inquiry<Suspect> {
  /**
   * The changes that could have caused a fault, likeliest first. `certain` says that the first
   * change is far likelier than the rest.
   */
  suspects: (fault: Fault) => { changes: Suspect[]; certain: boolean };
  /** The changes that are part of a larger change, as a site is part of its aggregate's split. */
  details: Suspect[];
  /** Runs a trial: returns the faults that `files` have when `changes` are left out. */
  faultsWithout: (changes: Suspect[], files: string[]) => Promise<Fault[]>;
}

/** Until the fault goes away, each trial leaves out this many times more suspects than the last. */
const GROWTH = 4;

/** Leaving a change out can move and reword an error, so its line and message do not count. */
const kindOf = ({ file, code, finding }: Fault): string => `${file} ${finding?.rule ?? code}`;

const countLike = (faults: Fault[], like: Fault): number =>
  faults.filter((fault) => kindOf(fault) === kindOf(like)).length;

const filesOf = (faults: Fault[]): string[] => unique(faults.map(({ file }) => file));

/**
 * Finds the shortest run of suspects, from the first, whose absence leaves fewer faults of this
 * kind. The last suspect of that run is the culprit. There is no culprit if leaving out the
 * `knownCulprits` already removes the fault, or if leaving out every suspect does not help.
 */
async function findCulprit<Suspect>(
  inquiry: Inquiry<Suspect>,
  fault: Fault,
  allSuspects: Suspect[],
  knownCulprits: Suspect[],
): Promise<Suspect | undefined> {
  const suspects = allSuspects.filter((suspect) => !knownCulprits.includes(suspect));
  const countWithoutFirst = async (length: number): Promise<number> => {
    const leftOut = [...knownCulprits, ...suspects.slice(0, length)];
    return countLike(await inquiry.faultsWithout(leftOut, [fault.file]), fault);
  };
  const countAtStart = await countWithoutFirst(0);
  if (!countAtStart) {
    return undefined;
  }
  let tooFew = 0;
  let enough = 1;
  while ((await countWithoutFirst(enough)) >= countAtStart) {
    if (enough >= suspects.length) {
      return undefined;
    }
    tooFew = enough;
    enough = Math.min(suspects.length, enough * GROWTH);
  }
  while (enough - tooFew > 1) {
    const middle = Math.floor((tooFew + enough) / 2);
    if ((await countWithoutFirst(middle)) < countAtStart) {
      enough = middle;
    } else {
      tooFew = middle;
    }
  }
  return suspects[enough - 1];
}

/** Leaves out all the certain suspects in one trial, and blames each whose fault goes away. */
async function blameObvious<Suspect>(
  inquiry: Inquiry<Suspect>,
  faults: Fault[],
): Promise<{ culprits: Map<Suspect, Fault>; unexplained: Fault[] }> {
  const obvious = faults
    .map((fault) => ({ fault, ...inquiry.suspects(fault) }))
    .filter(({ certain }) => certain)
    .map(({ fault, changes }) => ({ fault, suspect: changes[0] }));
  const leftOut = unique(obvious.map(({ suspect }) => suspect));
  const remaining = obvious.length ? await inquiry.faultsWithout(leftOut, filesOf(faults)) : faults;
  const culprits = new Map<Suspect, Fault>();
  for (const { fault, suspect } of obvious) {
    if (!countLike(remaining, fault) && !culprits.has(suspect)) {
      culprits.set(suspect, fault);
    }
  }
  return { culprits, unexplained: faults.filter((fault) => countLike(remaining, fault) > 0) };
}

/** The first fault of each kind. The kind that occurs last in `faults` comes first. */
function firstOfEachKind(faults: Fault[]): Fault[] {
  const byKind = new Map<string, Fault>();
  for (const fault of faults.toReversed()) {
    byKind.set(kindOf(fault), fault);
  }
  return [...byKind.values()];
}

/** The changes to leave out, each with a fault that it causes. Empty if no change is to blame. */
export async function blame<Suspect>(
  inquiry: Inquiry<Suspect>,
  faults: Fault[],
): Promise<Map<Suspect, Fault>> {
  const { culprits, unexplained } = await blameObvious(inquiry, faults);
  const open = firstOfEachKind(unexplained);
  if (!open.length) {
    return culprits;
  }
  // If a fault remains when every detail is left out, no detail caused it. That one trial spares a
  // search among hundreds of details. Such faults are searched first.
  const withoutDetails = await inquiry.faultsWithout(inquiry.details, filesOf(open));
  const countWithoutDetails = (fault: Fault): number => countLike(withoutDetails, fault);
  const details = new Set(inquiry.details);
  for (const fault of open.toSorted((a, b) => countWithoutDetails(b) - countWithoutDetails(a))) {
    const { changes } = inquiry.suspects(fault);
    const suspects = countWithoutDetails(fault)
      ? changes.filter((change) => !details.has(change))
      : changes;
    const culprit = await findCulprit(inquiry, fault, suspects, [...culprits.keys()]);
    if (culprit !== undefined) {
      culprits.set(culprit, fault);
    }
  }
  return culprits;
}
