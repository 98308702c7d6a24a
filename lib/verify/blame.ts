// Traces new errors to the changes that caused them, by trying the migration without each.
import { unique } from '../util/collections.ts';
import type { Fault } from './faults.ts';

export interface Inquiry<Change> {
  /** The changes that could have caused a fault, likeliest first. `certain` says that the first one stands out. */
  suspects: (fault: Fault) => { changes: Change[]; certain: boolean };
  /** The changes that are part of a larger one, as a site is of its aggregate's split. */
  details: Change[];
  /** The faults in these files if those changes are left out. */
  faultsWithout: (changes: Change[], files: string[]) => Promise<Fault[]>;
}

/** Leaving a change out can move and reword an error, so only its file and code identify it. */
const kindOf = ({ file, code }: Fault): string => `${file} ${code}`;

const countOf = (faults: Fault[], like: Fault): number =>
  faults.filter((fault) => kindOf(fault) === kindOf(like)).length;

/** The last of the fewest leading suspects without which the fault is gone. */
async function search<Change>(
  inquiry: Inquiry<Change>,
  fault: Fault,
  suspects: Change[],
  cleared: Change[],
): Promise<Change | undefined> {
  const changes = suspects.filter((change) => !cleared.includes(change));
  const remaining = async (length: number): Promise<number> =>
    countOf(
      await inquiry.faultsWithout([...cleared, ...changes.slice(0, length)], [fault.file]),
      fault,
    );
  const atFirst = await remaining(0);
  if (!atFirst) {
    return undefined;
  }
  let [low, high] = [0, 1];
  while ((await remaining(high)) >= atFirst) {
    if (high >= changes.length) {
      return undefined;
    }
    [low, high] = [high, Math.min(changes.length, high * 4)];
  }
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((await remaining(middle)) < atFirst) {
      high = middle;
    } else {
      low = middle;
    }
  }
  return changes[high - 1];
}

/** Changes to leave out, each with the fault that it causes. Empty if no change is to blame. */
export async function blame<Change>(
  inquiry: Inquiry<Change>,
  faults: Fault[],
): Promise<Map<Change, Fault>> {
  const culprits = new Map<Change, Fault>();
  // One trial settles all the faults that have an obvious cause.
  const obvious = faults
    .map((fault) => ({ fault, ...inquiry.suspects(fault) }))
    .filter(({ certain }) => certain);
  const left = obvious.length
    ? await inquiry.faultsWithout(
        unique(obvious.map(({ changes }) => changes[0])),
        unique(faults.map(({ file }) => file)),
      )
    : faults;
  for (const { fault, changes } of obvious) {
    if (!countOf(left, fault) && !culprits.has(changes[0])) {
      culprits.set(changes[0], fault);
    }
  }

  const open = [
    ...new Map(
      faults
        .filter((one) => countOf(left, one))
        .toReversed()
        .map((one) => [kindOf(one), one]),
    ).values(),
  ];
  // A fault that is there without any of the details is not theirs, which spares a search among hundreds.
  const basic = open.length
    ? await inquiry.faultsWithout(inquiry.details, unique(open.map(({ file }) => file)))
    : [];
  const details = new Set(inquiry.details);
  for (const fault of open.toSorted((a, b) => countOf(basic, b) - countOf(basic, a))) {
    const suspects = inquiry
      .suspects(fault)
      .changes.filter((change) => !countOf(basic, fault) || !details.has(change));
    const culprit = await search(inquiry, fault, suspects, [...culprits.keys()]);
    if (culprit !== undefined) {
      culprits.set(culprit, fault);
    }
  }
  return culprits;
}
