// Verifies a migration, and pins whatever causes a fault until none is left.
import { InputError, RefusedError } from '../util/errors.ts';
import type { Plan } from '../model/plan.ts';
import type { StepName } from '../model/steps.ts';
import type { Pin } from '../model/usage.ts';
import { count } from '../util/wording.ts';
import { resolvePlan } from '../solver/recipe.ts';
import type { Constraints } from '../solver/solve.ts';
import type { Analysis } from '../usage/analyze.ts';
import { blame } from '../verify/blame.ts';
import type { Candidate, Fault } from '../verify/verifier.ts';
import { relative } from '../workspace/paths.ts';
import { buildCandidate, type Resolved } from './candidates.ts';
import type { Runner } from './runner.ts';
import type { VerifyingProject } from './loaded-project.ts';
import { type Change, changesOf, originalLine, rankSuspects } from './suspects.ts';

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

const faultText = ({ code, message }: Fault): string =>
  code ? `TS${code}: ${message.length > 240 ? `${message.slice(0, 240)}…` : message}` : message;

export function refusal({ workspace }: VerifyingProject, what: string, faults: Fault[]): RefusedError {
  const lines = faults
    .slice(0, 5)
    .map(
      (fault) =>
        `\n  ${relative(workspace.root, fault.file)}:${fault.line} ${faultText(fault)}${fault.source ? `\n    ${fault.source}` : ''}`,
    );
  return new RefusedError(`${what} could not be verified, so nothing was written. It would cause:${lines.join('')}`);
}

export async function verifyAndPin(
  loaded: VerifyingProject,
  run: Runner,
  splits: Split[],
  steps: StepName[],
): Promise<VerifiedSplits> {
  const { workspace, verifier } = loaded;
  const extraPins = splits.map(({ constraints }) => new Map(constraints.extraPins));
  const dropped = new Map<Split, string>();
  const current = new Map<Split, Resolved>();

  function resolve(without: Change[]): (Resolved | undefined)[] {
    return splits.map((split, position) => {
      const own = without.filter((change) => change.split === position);
      if (dropped.has(split) || own.some(({ id }) => id === undefined)) return undefined;
      if (!own.length && current.has(split)) return current.get(split);
      const trial = own.map(({ id = '', file }): [string, Pin] => [
        id,
        { code: 'verification', at: { file, line: 1, text: '' } },
      ]);
      const resolved = {
        lookup: split.lookup,
        resolution: resolvePlan(split.usage, split.plan, {
          ...split.constraints,
          extraPins: new Map([...extraPins[position], ...trial]),
        }),
      };
      if (!own.length) current.set(split, resolved);
      return resolved;
    });
  }
  const build = (all: (Resolved | undefined)[]): Candidate =>
    buildCandidate(
      workspace,
      run,
      all.flatMap((one) => one ?? []),
      steps,
    );

  /** Gives up the optional splits whose own files cannot be edited. */
  function buildWhatCan(): Candidate {
    try {
      return build(resolve([]));
    } catch (error) {
      if (!(error instanceof InputError) || !splits.some(({ optional }) => optional)) throw error;
    }
    for (const [position, resolved] of resolve([]).entries()) {
      try {
        build([resolved]);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        dropped.set(splits[position], error.message);
      }
    }
    return build(resolve([]));
  }

  for (;;) {
    loaded.progress('Rewriting');
    const candidate = buildWhatCan();
    const all = resolve([]);
    loaded.progress(`Verifying ${count(candidate.overlay.size, 'changed file')}`);
    const faults = await verifier.faults(candidate);
    if (!faults.length) return { candidate, dropped, resolved: all.flatMap((one) => one ?? []) };

    loaded.progress(`Tracing ${count(faults.length, 'new error')}`);
    const changes = changesOf(all);
    const culprits = await blame<Change>(
      {
        details: changes.filter(({ id }) => id !== undefined),
        suspects: (fault) => rankSuspects(workspace, all, changes, candidate.overlay, fault),
        faultsWithout: (without, files) => verifier.faults(build(resolve(without)), files),
      },
      faults,
    );
    if (!culprits.size) throw refusal(loaded, 'The change', faults);
    for (const [{ split: position, id }, fault] of culprits) {
      const split = splits[position];
      const [file, before] = [relative(workspace.root, fault.file), workspace.read(fault.file) ?? ''];
      const line = originalLine(before, candidate.overlay.get(fault.file) ?? before, fault.line);
      current.delete(split);
      if (id !== undefined)
        extraPins[position].set(id, {
          code: 'verification',
          at: { file, line, text: before.split(/\r\n?|\n/)[line - 1]?.trim() ?? '' },
          detail: faultText(fault),
        });
      else if (split.optional) dropped.set(split, `Its roles would cause an error at ${file}:${line}. ${faultText(fault)}`);
      else throw refusal(loaded, `Splitting ${split.usage.aggregate.name} into these roles`, [fault]);
    }
  }
}
