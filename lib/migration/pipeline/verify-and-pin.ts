// The verify-and-pin loop. The analysis can miss a reason why a site must keep the aggregate, so
// the compiler has the last word. One site that fails to compile must not stop the others.
//
// 1. Resolve each plan with the pins found so far, and run the transforms in memory.
// 2. Ask for faults (`judge.ts`): new errors, changes to the JavaScript, and with --own-tools the
//    new findings of the project's tools. With none, stop.
// 3. Find the suspects that cause the faults, by compiling again without them (`verify/blame.ts`).
// 4. Pin those, and go back to 1. Each round adds a pin or drops a split, so the loop ends.
//
// Suppose that 20 sites narrow, and that the analysis missed that `audit` needs more than a Reader:
//
//   round 1   20 sites narrow. The compiler reports TS2345 in audit.ts. With the site in `audit`
//             left out, the error is gone. That site gets a pin with the code "verification".
//   round 2   The solver keeps that site, and one more whose value flows into it. The other 18
//             narrow and there is no fault, so this candidate is the result.
//
// A suspect is a narrowed site, the clean-up of one class, the deprecation, or a split as a whole.
// If a fault remains with all the smaller suspects left out, the split itself is to blame. For a
// type that the user named, the run is then refused. A split that `migrate --all` chose is
// "optional", and is dropped.
import { UneditableFileError } from '../../edit/syntax/source.ts';
import type { Step } from '../../model/steps.ts';
import type { Pin } from '../../model/usage.ts';
import { codeLineOf } from '../../solver/outcome.ts';
import { whyUnsplittable } from '../../solver/readers.ts';
import { resolvePlan } from '../../solver/recipe.ts';
import { InputError, RefusedError } from '../../util/errors.ts';
import { count, place } from '../../util/wording.ts';
import { blame } from '../../verify/blame.ts';
import type { Candidate, Fault } from '../../verify/faults.ts';
import { absolute } from '../../workspace/paths.ts';
import type { VerifyingProject } from '../project/loaded-project.ts';
import { buildCandidate, filesToChange, type ResolvedSplit } from './candidates.ts';
import { pinForFault } from './fault-pins.ts';
import { excuse, excuseOrRefuse, judge, judgeAgain } from './judge.ts';
import { faultText, refusal } from './refusal.ts';
import type { Runner } from './runner.ts';
import type { Split } from './splits.ts';
import { isDeprecation, isPinnable, rankSuspects, suspectsOf, type Suspect } from './suspects.ts';

export interface VerifiedSplits {
  resolved: ResolvedSplit[];
  candidate: Candidate;
  /** The optional splits that had to be given up, each with the reason. */
  dropped: { split: Split; reason: string }[];
}

/** A split, with what verification has found out about it so far. */
interface SplitState {
  split: Split;
  pins: Map<string, Pin>;
  isLinted: boolean;
  /** Why the split was given up, if it was. */
  dropped?: string;
  /** The plan resolved with `pins`. It is cleared when a pin is added. */
  resolved?: ResolvedSplit;
}

type Build = (splits: ResolvedSplit[]) => Promise<Candidate>;

const resolveWith = (
  { split: { lookup, usage, plan, constraints }, isLinted }: SplitState,
  extraPins: Map<string, Pin>,
): ResolvedSplit => ({
  lookup,
  resolution: resolvePlan(usage, plan, { ...constraints, extraPins, isLinted }),
});

function resolve(state: SplitState): ResolvedSplit {
  state.resolved ??= resolveWith(state, new Map(state.pins));
  return state.resolved;
}

const stillIn = (states: SplitState[]): SplitState[] =>
  states.filter(({ dropped }) => dropped === undefined);

/** Resolves the splits for a trial in which some suspects are left out. Nothing is recorded. */
function resolveWithout(states: SplitState[], suspects: Suspect[]): ResolvedSplit[] {
  return stillIn(states).flatMap((state) => {
    const leftOut = suspects.filter(({ split }) => split === state.split);
    if (!leftOut.length) {
      return [resolve(state)];
    }
    if (!leftOut.every(isPinnable)) {
      return [];
    }
    const pins = new Map(state.pins);
    for (const { id, file } of leftOut) {
      pins.set(id, { code: 'verification', at: { file, line: 1, text: '' } });
    }
    return [resolveWith(state, pins)];
  });
}

function addPin(state: SplitState, id: string, pin: Pin): void {
  state.pins.set(id, pin);
  state.resolved = undefined;
}

/** Pins what stands in a file that we cannot edit. Failing that, it gives the split up. */
function pinFileOrDropSplit(state: SplitState, error: InputError): void {
  const { sites, implementers } = state.split.usage;
  const file = error instanceof UneditableFileError ? error.file : undefined;
  const inFile = [...sites, ...implementers].filter(
    (mention) => mention.file === file && !state.pins.has(mention.id),
  );
  if (inFile.length) {
    const detail = "beyond rolesplit's editor";
    for (const mention of inFile) {
      addPin(state, mention.id, { code: 'not-editable', at: codeLineOf(mention), detail });
    }
  } else if (state.split.optional) {
    state.dropped = error.message;
  } else {
    throw error;
  }
}

type BuildResult = { kind: 'built'; candidate: Candidate } | { kind: 'failed'; error: InputError };

async function tryBuild(states: SplitState[], build: Build): Promise<BuildResult> {
  try {
    return { kind: 'built', candidate: await build(stillIn(states).map(resolve)) };
  } catch (error) {
    if (error instanceof InputError) {
      return { kind: 'failed', error };
    }
    throw error;
  }
}

/** Step 1. If the transforms fail, each split is built alone to find out which one is at fault. */
async function buildAroundErrors(states: SplitState[], build: Build): Promise<Candidate> {
  const together = await tryBuild(states, build);
  if (together.kind === 'built') {
    return together.candidate;
  }
  for (const state of states) {
    let alone = await tryBuild([state], build);
    while (alone.kind === 'failed') {
      pinFileOrDropSplit(state, alone.error);
      alone = await tryBuild([state], build);
    }
  }
  return build(stillIn(states).map(resolve));
}

/** Step 3. Returns each culprit with the fault that it causes. */
function findCulprits(
  loaded: VerifyingProject,
  states: SplitState[],
  build: Build,
  faults: Fault[],
): Promise<Map<Suspect, Fault>> {
  // A comment cannot trouble the compiler, so only a tool's finding can be the deprecation's fault.
  const suspects = stillIn(states)
    .flatMap((state) => suspectsOf(state.split, resolve(state)))
    .filter((suspect) => faults[0].finding || !isDeprecation(suspect));
  return blame<Suspect>(
    {
      details: suspects.filter(isPinnable),
      suspects: (fault) => rankSuspects(loaded.workspace, suspects, fault),
      faultsWithout: async (leftOut, files) =>
        judgeAgain(loaded, await build(resolveWithout(states, leftOut)), files, faults),
    },
    faults,
  );
}

/** No compiler can tell that a tool would lose the members that move, so that is settled first. */
function dropIfUnsplittable(state: SplitState): void {
  const { usage, recipe } = resolve(state).resolution;
  state.dropped = whyUnsplittable(usage, recipe);
  if (state.dropped && !state.split.optional) {
    throw new RefusedError(`Nothing was written. ${state.dropped}`);
  }
}

/** Step 4. */
function leaveOut(
  loaded: VerifyingProject,
  state: SplitState,
  culprit: Suspect,
  fault: Fault,
): void {
  const mayStand = isPinnable(culprit)
    ? isDeprecation(culprit) && state.split.constraints.insists
    : fault.finding?.isHarmless;
  if (mayStand) {
    excuse(loaded, fault);
  } else if (isPinnable(culprit)) {
    addPin(state, culprit.id, pinForFault(fault));
  } else if (state.split.optional) {
    state.dropped = `Its roles would cause an error at ${place(fault.at)}. ${faultText(fault)}`;
  } else {
    throw refusal(`Splitting ${state.split.usage.aggregate.name} into these roles`, [fault]);
  }
}

export async function verifyAndPin(
  loaded: VerifyingProject,
  run: Runner,
  splits: Split[],
  steps: Step[],
): Promise<VerifiedSplits> {
  const { workspace, verifier, ownTools } = loaded;
  const states = splits.map((split): SplitState => ({
    split,
    pins: new Map(split.constraints.extraPins),
    isLinted: ownTools?.lints(absolute(workspace.root, split.usage.aggregate.file)) ?? false,
  }));
  states.forEach(dropIfUnsplittable);
  const build: Build = (resolved) => buildCandidate(workspace, run, resolved, { steps });
  // The compiler can emit today's JavaScript for these files while the transforms run.
  await verifier.expect(await filesToChange(workspace, stillIn(states).map(resolve), steps));

  let faults: Fault[] = [];
  while (true) {
    loaded.progress('Rewriting');
    const built = await buildAroundErrors(states, build);
    loaded.progress(`Verifying ${count(built.overlay.size, 'changed file')}`);
    const verdict = await judge(loaded, built, () => buildAroundErrors(states, build), faults);
    const { candidate } = verdict;
    faults = verdict.faults;
    if (!faults.length) {
      const dropped = states.flatMap(({ split, dropped: reason }) =>
        reason === undefined ? [] : [{ split, reason }],
      );
      return { candidate, dropped, resolved: stillIn(states).map(resolve) };
    }

    loaded.progress(`Tracing ${count(faults.length, 'new error')}`);
    const culprits = await findCulprits(loaded, states, build, faults);
    if (!culprits.size) {
      excuseOrRefuse(loaded, 'The change', faults);
    }
    for (const [culprit, fault] of culprits) {
      leaveOut(loaded, states[splits.indexOf(culprit.split)], culprit, fault);
    }
  }
}
