// Asks for the faults of a candidate. The compiler comes first, because it is quick and works in
// memory. With --own-tools, a candidate that compiles goes on to the project's own tools:
//
// 1. The linters run. If they can fix what they find in our lines, the candidate is built again
//    with those fixes, the compiler verifies it again, and the linters run again.
// 2. When the linters have nothing left to say, the type checkers run.
//
// So the faults of one verdict are all the compiler's, or all findings of the tools.
import type { OwnTools } from '../../own-tools/own-tools.ts';
import { unique } from '../../util/collections.ts';
import { place } from '../../util/wording.ts';
import type { Candidate, Fault } from '../../verify/faults.ts';
import type { Verifier } from '../../verify/verifier.ts';
import { realFileOf } from '../../workspace/places.ts';
import type { VerifyingProject } from '../project/loaded-project.ts';
import { faultText, refusal } from './refusal.ts';

export interface Verdict {
  /** The candidate with the linters' fixes. */
  candidate: Candidate;
  faults: Fault[];
}

/** Runs the same passes again. The runner then makes the fixes that have been learnt. */
type Rebuild = () => Promise<Candidate>;

/** One fix can call for another. ESLint gives up after as many rounds. */
const MOST_FIX_ROUNDS = 10;

/** The whole project is checked only once the files that failed last time are clean. */
async function compilerFaults(
  verifier: Verifier,
  candidate: Candidate,
  lastFaults: Fault[],
): Promise<Fault[]> {
  const files = unique(lastFaults.filter(({ finding }) => !finding).map(({ file }) => file));
  const remaining = files.length ? await verifier.faults(candidate, files) : [];
  return remaining.length ? remaining : verifier.faults(candidate);
}

/** Builds the candidate with the new fixes of `files`, but for those that the compiler refuses. */
async function withSoundFixes(
  { workspace, verifier }: VerifyingProject,
  ownTools: OwnTools,
  unfixed: Candidate,
  rebuild: Rebuild,
  files: string[],
): Promise<Candidate> {
  let standing = files;
  while (standing.length) {
    const candidate = await rebuild();
    const faulty = (await verifier.faults(candidate)).map(({ file }) =>
      realFileOf(workspace, file),
    );
    if (!faulty.length) {
      return candidate;
    }
    // A fault in a file without a fix could come from any of them.
    const atFault = standing.filter((file) => faulty.includes(file));
    const rejected = atFault.length ? atFault : standing;
    ownTools.rejectFixes(unfixed, rejected);
    standing = standing.filter((file) => !rejected.includes(file));
  }
  return unfixed;
}

async function askOwnTools(
  loaded: VerifyingProject,
  ownTools: OwnTools,
  compiling: Candidate,
  rebuild: Rebuild,
): Promise<Verdict> {
  let candidate = compiling;
  for (let round = 0; round < MOST_FIX_ROUNDS; round++) {
    const files = await ownTools.learnFixes(candidate);
    if (!files.length) {
      break;
    }
    candidate = await withSoundFixes(loaded, ownTools, candidate, rebuild, files);
  }
  const faults = await ownTools.lint(candidate);
  return { candidate, faults: faults.length ? faults : await ownTools.check(candidate) };
}

export async function judge(
  loaded: VerifyingProject,
  candidate: Candidate,
  rebuild: Rebuild,
  lastFaults: Fault[] = [],
): Promise<Verdict> {
  const { verifier, ownTools } = loaded;
  const faults = await compilerFaults(verifier, candidate, lastFaults);
  return faults.length || !ownTools
    ? { candidate, faults }
    : askOwnTools(loaded, ownTools, candidate, rebuild);
}

/** For the search for culprits: the faults of `files`, from whoever found the `earlier` faults. */
export async function judgeAgain(
  { verifier, ownTools }: VerifyingProject,
  candidate: Candidate,
  files: string[],
  earlier: Fault[],
): Promise<Fault[]> {
  if (!ownTools || !earlier[0].finding) {
    return verifier.faults(candidate, files);
  }
  // All the earlier files are looked at in one run, so that later questions find it remembered.
  const faults = await ownTools.lookAgain(candidate, earlier);
  return faults.filter(({ file }) => files.includes(file));
}

/** Lets the findings of this fault's rule stand, and tells the user so. */
export function excuse({ ownTools, warn }: VerifyingProject, fault: Fault): void {
  ownTools?.excuse(fault);
  warn(`The change adds findings of one rule, as near ${place(fault.at)}. ${faultText(fault)}`);
}

/** For faults that no smaller change avoids: refuses the run, unless they are harmless warnings. */
export function excuseOrRefuse(loaded: VerifyingProject, what: string, faults: Fault[]): void {
  const serious = faults.filter(({ finding }) => !finding?.isHarmless);
  if (serious.length) {
    throw refusal(what, serious);
  }
  excuse(loaded, faults[0]);
}

/** Verifies a change that is made as a whole or not at all. `what` opens the refusal. */
export async function verifiedWhole(
  loaded: VerifyingProject,
  what: string,
  build: Rebuild,
): Promise<Candidate> {
  while (true) {
    const { candidate, faults } = await judge(loaded, await build(), build);
    if (!faults.length) {
      return candidate;
    }
    excuseOrRefuse(loaded, what, faults);
  }
}
