// The whole road: analyse, plan, transform, verify, and write or preview.
import type { Plan } from '../model/plan.ts';
import { includesStep, STEPS, type CleanUps, type StepName } from '../model/steps.ts';
import { describeResolution, type MigrationResult } from '../output/result.ts';
import type { PlanOptions } from '../planner/propose.ts';
import { listUnseen } from '../usage/blind-spots.ts';
import { unique } from '../util/collections.ts';
import { series } from '../util/wording.ts';
import { NO_CHANGES } from '../verify/compiler.ts';
import { relative } from '../workspace/paths.ts';
import { changesBetween } from '../write/changes.ts';
import { patchRoot, unifiedDiff } from '../write/diff.ts';
import { writeAndCheck } from '../write/own-check.ts';
import { withVerifier, type ProjectOptions, type VerifyingProject } from './loaded-project.ts';
import { createRunner } from './runner.ts';
import { limitToPackages, splitFromPlan, splitsFromScan, splitsFromTypes, type Splits } from './splits.ts';
import { verifyAndPin } from './verify-and-pin.ts';

export interface ApplyOptions extends ProjectOptions, CleanUps {
  /** The last step to run. */
  until?: StepName;
  /** Retarget only these packages' consumers. */
  packages?: string[];
}

export interface Migration extends MigrationResult {
  /** A unified diff in the files' own bytes. Made for previews only. */
  diff?: Buffer;
}

async function carryOut(
  loaded: VerifyingProject,
  { splits, skipped }: Splits,
  until: StepName,
  write: boolean,
): Promise<Migration> {
  const { workspace } = loaded;
  const { resolved, candidate, dropped } = await verifyAndPin(
    loaded,
    createRunner(loaded),
    splits,
    STEPS.filter((step) => includesStep(until, step)),
  );
  const changes = changesBetween(workspace, NO_CHANGES, candidate.overlay);
  const aggregates = resolved.map(({ resolution }) => describeResolution(resolution, until));
  if (write) {
    loaded.progress('Writing');
    writeAndCheck(workspace, changes, loaded.verifyWith);
  }
  return {
    aggregates,
    skipped: [
      ...skipped,
      ...[...dropped].map(([{ usage }, reason]) => ({ name: usage.aggregate.name, file: usage.aggregate.file, reason })),
    ],
    files: changes.map(({ path }) => relative(workspace.root, path)),
    written: write && changes.length > 0,
    until,
    verifiedWith: loaded.verifier.compilerName(),
    warnings: loaded.warnings,
    unseen: listUnseen(loaded.index),
    ...(!write && { diff: unifiedDiff(patchRoot(workspace.root), changes) }),
  };
}

export function applyPlan(plan: Plan, options: ApplyOptions, write: boolean): Promise<Migration> {
  return withVerifier(options, async (loaded) => {
    const whole = splitFromPlan(loaded, plan, options);
    const until = options.until ?? 'deprecate';
    if (!options.packages?.length) return carryOut(loaded, { splits: [whole], skipped: [] }, until, write);

    const { split, finishes } = limitToPackages(loaded, whole, options.packages);
    const missing = plan.roles.filter(
      ({ name }) =>
        !split.usage.bases.some((base) => base.name === name && (base.relation !== 'draft' || split.usage.aggregate.external)),
    );
    if (missing.length)
      loaded.warn(
        `Consumers need the roles first, so this also declares ${series(unique(missing.map(({ name }) => name)))} in ${split.usage.aggregate.package}.`,
      );
    return carryOut(loaded, { splits: [split], skipped: [] }, until === 'deprecate' && !finishes ? 'retarget' : until, write);
  });
}

/** With no types, migrates all that `scan` flags. */
export function migrateTypes(
  types: string[],
  options: ProjectOptions & PlanOptions & Pick<ApplyOptions, 'until'>,
  write: boolean,
): Promise<Migration> {
  return withVerifier(options, (loaded) =>
    carryOut(
      loaded,
      types.length ? splitsFromTypes(loaded, types, options) : splitsFromScan(loaded, options),
      options.until ?? 'deprecate',
      write,
    ),
  );
}
