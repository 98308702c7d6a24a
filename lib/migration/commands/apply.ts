// `apply`: carries out a stored plan.
import type { CleanUps } from '../../model/clean-ups.ts';
import type { Plan } from '../../model/plan.ts';
import { includesStep, type Step } from '../../model/steps.ts';
import { finishedBases } from '../../solver/offers.ts';
import { InputError } from '../../util/errors.ts';
import { series } from '../../util/wording.ts';
import {
  finishMigration,
  verifySplits,
  type Migration,
  type VerifiedMigration,
} from '../pipeline/migration.ts';
import { limitToPackages } from '../pipeline/package-limit.ts';
import { splitFromPlan, type Split } from '../pipeline/splits.ts';
import { withOverlay, type VerifyingProject } from '../project/loaded-project.ts';
import { withVerifier, type ProjectOptions } from '../project/loader.ts';
import { withAggregatesOf } from '../project/plan-target.ts';
import { reshape } from '../retype/reshape.ts';
import { needsWidening, widen } from '../retype/widen.ts';

export interface ApplyOptions extends ProjectOptions, CleanUps {
  /** The last step to run. */
  until?: Step;
  /** Retarget only the consumers in these packages. */
  packages?: string[];
  /** Where the plan's roles differ from those in the code, change the code. */
  reshape?: boolean;
}

/** A user who limits the run to some packages may not expect a change to the aggregate's. */
function warnOfUndeclaredRoles({ warn }: VerifyingProject, { usage, plan }: Split): void {
  const finished = finishedBases(usage);
  const missing = plan.roles
    .map(({ name }) => name)
    .filter((name) => !finished.some((base) => base.name === name));
  if (missing.length) {
    warn(
      `Consumers need the roles first, so this also declares ${series(missing)} ` +
        `in ${usage.aggregate.package}.`,
    );
  }
}

function narrow(
  loaded: VerifyingProject,
  whole: Split,
  { until, packages }: ApplyOptions,
): Promise<VerifiedMigration> {
  if (!packages?.length) {
    return verifySplits(loaded, { splits: [whole], skipped: [] }, until);
  }
  const { split, finishes } = limitToPackages(loaded.workspace, whole, packages);
  warnOfUndeclaredRoles(loaded, split);
  // The deprecation waits until the sites in the other packages have narrowed too.
  const lastStep = includesStep(until, 'deprecate') && !finishes ? 'retarget' : until;
  return verifySplits(loaded, { splits: [split], skipped: [] }, lastStep);
}

/**
 * Reshapes the roles if asked, then narrows the sites, and then widens the consumers that have come
 * to need another role. Each works on the result of the one before, and all are written together.
 */
export function applyPlan(plan: Plan, options: ApplyOptions, write: boolean): Promise<Migration> {
  const coversAllConsumers = !options.packages?.length && includesStep(options.until, 'retarget');
  if (options.reshape && !coversAllConsumers) {
    throw new InputError(
      '--reshape changes the roles and all their consumers at once. ' +
        'Leave out --package and --until.',
    );
  }
  return withVerifier({ ...options, focus: [plan.aggregate.name] }, async (project) => {
    const onDisk = await withAggregatesOf(project, [plan]);
    const reshaped = options.reshape ? await reshape(onDisk, plan) : undefined;
    const loaded = reshaped ? await withOverlay(onDisk, reshaped.overlay) : onDisk;
    const split = splitFromPlan(loaded, plan, options);
    const narrowed = await narrow(loaded, split, options);
    const widens = coversAllConsumers && needsWidening(loaded, split.plan, split.usage);
    const widened = widens
      ? await widen(await withOverlay(loaded, narrowed.overlay), split.plan)
      : undefined;
    // The last overlay includes the earlier ones, so it replaces them here.
    return finishMigration(onDisk, { ...reshaped, ...narrowed, ...widened }, write);
  });
}
