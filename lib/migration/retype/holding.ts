// The verify-and-pin loop for types that the code has already. One whose change would cause a fault
// is "held": it keeps exactly the members that it has, and the others are worked out again.
import type { CodeLine } from '../../model/usage.ts';
import { count } from '../../util/wording.ts';
import { blame } from '../../verify/blame.ts';
import type { Candidate, Fault } from '../../verify/faults.ts';
import { excuseOrRefuse, judge, judgeAgain } from '../pipeline/judge.ts';
import type { VerifyingProject } from '../project/loaded-project.ts';

interface HoldingJob<Item, Changes> {
  /** How a refusal names the job, as in "Widening the consumers". */
  title: string;
  /** Makes the change with these items held. */
  build: (held: Item[]) => Promise<{ candidate: Candidate; changes: Changes }>;
  /** The items that may be to blame for a fault in this change. */
  suspectsOf: (changes: Changes) => Item[];
}

/** The items in the fault's file come first, nearest line first. */
function nearestFirst<Item extends CodeLine>(items: Item[], { at }: Fault): Item[] {
  const distance = ({ file, line }: Item): number =>
    file === at.file ? Math.abs(line - at.line) : Number.MAX_SAFE_INTEGER;
  return items.toSorted((a, b) => distance(a) - distance(b));
}

/** `held` has each item that was held, with the fault that its change would have caused. */
export async function verifyHolding<Item extends CodeLine, Changes>(
  loaded: VerifyingProject,
  { title, build, suspectsOf }: HoldingJob<Item, Changes>,
): Promise<{ candidate: Candidate; changes: Changes; held: Map<Item, Fault> }> {
  const held = new Map<Item, Fault>();
  const candidateWithout = async (items: Item[]): Promise<Candidate> =>
    (await build([...held.keys(), ...items])).candidate;
  while (true) {
    const { candidate: built, changes } = await build([...held.keys()]);
    loaded.progress(`Verifying ${count(built.overlay.size, 'changed file')}`);
    const { candidate, faults } = await judge(loaded, built, () => candidateWithout([]));
    if (!faults.length) {
      return { candidate, changes, held };
    }
    const suspects = suspectsOf(changes).filter((item) => !held.has(item));
    const culprits = await blame<Item>(
      {
        details: suspects,
        suspects: (fault) => ({ changes: nearestFirst(suspects, fault), certain: false }),
        faultsWithout: async (items, files) =>
          judgeAgain(loaded, await candidateWithout(items), files, faults),
      },
      faults,
    );
    if (!culprits.size) {
      excuseOrRefuse(loaded, title, faults);
    }
    for (const [item, fault] of culprits) {
      held.set(item, fault);
    }
  }
}
