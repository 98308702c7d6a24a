// Takes splits through the steps and verification, and describes the result.
import { includesStep, STEPS, type Step } from '../../model/steps.ts';
import { describeResolution, type MigrationResult } from '../../output/result.ts';
import type { Overlay } from '../../workspace/program.ts';
import type { VerifyingProject } from '../project/loaded-project.ts';
import { writeOrPreview } from './outcome.ts';
import { createRunner } from './runner.ts';
import type { Splits } from './splits.ts';
import { verifyAndPin } from './verify-and-pin.ts';

export interface Migration extends MigrationResult {
  /** A unified diff in the files' own bytes. Only a dry run has one. */
  diff?: Buffer;
}

/** A migration that has passed verification, and has not been written yet. */
export interface VerifiedMigration extends Pick<
  Migration,
  'aggregates' | 'skipped' | 'until' | 'widened' | 'reshaped'
> {
  overlay: Overlay;
}

/**
 * Runs the steps up to `lastStep`. Without one it runs them all, but leaves out a deprecation that
 * the project's linter would refuse.
 */
export async function verifySplits(
  loaded: VerifyingProject,
  { splits, skipped }: Splits,
  lastStep: Step | undefined,
): Promise<VerifiedMigration> {
  const until = lastStep ?? 'deprecate';
  const insists = lastStep === 'deprecate';
  const { resolved, candidate, dropped } = await verifyAndPin(
    loaded,
    createRunner(loaded),
    splits.map((split) => ({ ...split, constraints: { ...split.constraints, insists } })),
    STEPS.filter((step) => includesStep(until, step)),
  );
  const givenUp = dropped.map(({ split, reason }) => {
    const { name, file } = split.usage.aggregate;
    return { name, file, reason };
  });
  return {
    aggregates: resolved.map(({ resolution }) => describeResolution(resolution, until)),
    skipped: [...skipped, ...givenUp],
    until,
    overlay: candidate.overlay,
  };
}

export async function finishMigration(
  loaded: VerifyingProject,
  { overlay, ...verified }: VerifiedMigration,
  write: boolean,
): Promise<Migration> {
  const written = await writeOrPreview(loaded, overlay, write);
  const verifiedWith = loaded.verifier.compilerName();
  return { ...verified, verifiedWith, warnings: loaded.warnings, ...written };
}
