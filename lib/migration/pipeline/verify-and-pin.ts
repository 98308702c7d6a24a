// Verifies a migration, and pins whatever causes a fault until none is left.
import { UneditableFileError } from '../../edit/syntax/source.ts';
import type { Plan } from '../../model/plan.ts';
import type { Step } from '../../model/steps.ts';
import type { Pin } from '../../model/usage.ts';
import { resolvePlan } from '../../solver/recipe.ts';
import { codeLineOf, type Constraints } from '../../solver/solve.ts';
import type { Analysis } from '../../usage/analyze.ts';
import { unique } from '../../util/collections.ts';
import { InputError, RefusedError } from '../../util/errors.ts';
import { clipped, count, place } from '../../util/wording.ts';
import { blame } from '../../verify/blame.ts';
import type { Candidate, Fault } from '../../verify/faults.ts';
import type { VerifyingProject } from '../project/loaded-project.ts';
import { buildCandidate, filesToChange, type Resolved } from './candidates.ts';
import type { Runner } from './runner.ts';
import { changesOf, rankSuspects, type Change } from './suspects.ts';

export interface Split extends Analysis {
  plan: Plan;
  constraints: Constraints;
  /** Whether to go on without it if it cannot be migrated. */
  optional?: boolean;
}

export interface VerifiedSplits {
  resolved: Resolved[];
  candidate: Candidate;
  /** Optional splits that had to be given up, and why. */
  dropped: Map<Split, string>;
}

/** A split, with what verification has found out about it so far. */
interface Attempt {
  split: Split;
  pins: Map<string, Pin>;
  /** Why it was given up. */
  dropped?: string;
  /** The plan resolved with these pins. */
  current?: Resolved;
}

type Build = (resolved: (Resolved | undefined)[]) => Promise<Candidate>;

export const faultText = ({ code, message }: Fault): string =>
  code ? `TS${code}: ${clipped(message, 240)}` : message;

export function refusal(what: string, faults: Fault[]): RefusedError {
  const lines = faults
    .slice(0, 5)
    .map(
      (fault) =>
        `\n  ${place(fault.at)} ${faultText(fault)}${fault.source ? `\n    ${fault.source}` : ''}`,
    );
  return new RefusedError(
    `${what} could not be verified, so nothing was written. It would cause:${lines.join('')}`,
  );
}

const resolveWith = (
  { lookup, usage, plan, constraints }: Split,
  extraPins: Map<string, Pin>,
): Resolved => ({
  lookup,
  resolution: resolvePlan(usage, plan, { ...constraints, extraPins }),
});

/** Resolves each attempt as it stands, less the given changes. */
function resolveAll(attempts: Attempt[], without: Change[] = []): (Resolved | undefined)[] {
  return attempts.map((attempt, position) => {
    const own = without.filter((change) => change.split === position);
    if (attempt.dropped !== undefined || own.some(({ id }) => id === undefined)) {
      return undefined;
    }
    if (!own.length) {
      return (attempt.current ??= resolveWith(attempt.split, new Map(attempt.pins)));
    }
    const trial = own.map(({ id = '', file }): [string, Pin] => [
      id,
      { code: 'verification', at: { file, line: 1, text: '' } },
    ]);
    return resolveWith(attempt.split, new Map([...attempt.pins, ...trial]));
  });
}

function addPin(attempt: Attempt, id: string, pin: Pin): void {
  attempt.pins.set(id, pin);
  attempt.current = undefined;
}

/** Keeps the sites of a file that cannot be edited, or else gives up an optional split. */
function giveWayTo(error: InputError, attempt: Attempt): void {
  const { sites, implementers } = attempt.split.usage;
  const file = error instanceof UneditableFileError ? error.file : undefined;
  const there = [...sites, ...implementers].filter(
    (one) => one.file === file && !attempt.pins.has(one.id),
  );
  for (const one of there) {
    addPin(attempt, one.id, {
      code: 'not-editable',
      at: codeLineOf(one),
      detail: "beyond rolesplit's editor",
    });
  }
  if (there.length) {
    return;
  }
  if (!attempt.split.optional) {
    throw error;
  }
  attempt.dropped = error.message;
}

async function inputErrorOf(work: Promise<unknown>): Promise<InputError | undefined> {
  try {
    await work;
    return undefined;
  } catch (error) {
    if (error instanceof InputError) {
      return error;
    }
    throw error;
  }
}

async function buildWhatCan(attempts: Attempt[], build: Build): Promise<Candidate> {
  const whole = build(resolveAll(attempts));
  if (!(await inputErrorOf(whole))) {
    return whole;
  }
  for (const attempt of attempts) {
    for (let error; (error = await inputErrorOf(build(resolveAll([attempt]))));) {
      giveWayTo(error, attempt);
    }
  }
  return build(resolveAll(attempts));
}

function leaveOut(attempt: Attempt, id: string | undefined, fault: Fault): void {
  const { at } = fault;
  if (id !== undefined) {
    addPin(attempt, id, { code: 'verification', at, detail: faultText(fault) });
  } else if (attempt.split.optional) {
    attempt.dropped = `Its roles would cause an error at ${place(at)}. ${faultText(fault)}`;
  } else {
    throw refusal(`Splitting ${attempt.split.usage.aggregate.name} into these roles`, [fault]);
  }
}

export async function verifyAndPin(
  loaded: VerifyingProject,
  run: Runner,
  splits: Split[],
  steps: Step[],
): Promise<VerifiedSplits> {
  const { workspace, verifier } = loaded;
  const attempts = splits.map((split): Attempt => ({
    split,
    pins: new Map(split.constraints.extraPins),
  }));
  const build: Build = (all) =>
    buildCandidate(
      workspace,
      run,
      all.flatMap((one) => one ?? []),
      steps,
    );

  await verifier.expect(
    filesToChange(
      workspace,
      resolveAll(attempts).flatMap((one) => one ?? []),
      steps,
    ),
  );
  let faulty: string[] = [];
  for (;;) {
    loaded.progress('Rewriting');
    const candidate = await buildWhatCan(attempts, build);
    const all = resolveAll(attempts);
    loaded.progress(`Verifying ${count(candidate.overlay.size, 'changed file')}`);
    // Where one fault was, others are likely to be left. Only once those files are clean is it worth checking all.
    const left = faulty.length ? await verifier.faults(candidate, faulty) : [];
    const faults = left.length ? left : await verifier.faults(candidate);
    if (!faults.length) {
      const dropped = new Map(
        attempts.flatMap(({ split, dropped: why }) =>
          why === undefined ? [] : [[split, why] as const],
        ),
      );
      return { candidate, dropped, resolved: all.flatMap((one) => one ?? []) };
    }

    faulty = unique(faults.map(({ file }) => file));
    loaded.progress(`Tracing ${count(faults.length, 'new error')}`);
    const changes = changesOf(all);
    const culprits = await blame<Change>(
      {
        details: changes.filter(({ id }) => id !== undefined),
        suspects: (fault) => rankSuspects(workspace, all, changes, fault),
        faultsWithout: async (without, files) =>
          verifier.faults(await build(resolveAll(attempts, without)), files),
      },
      faults,
    );
    if (!culprits.size) {
      throw refusal('The change', faults);
    }
    for (const [{ split, id }, fault] of culprits) {
      leaveOut(attempts[split], id, fault);
    }
  }
}
