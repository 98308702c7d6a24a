// The whole road: analyse, plan, transform, verify, and write or preview.
import type { AdvisedOptions } from '../../advisor/advise.ts';
import type { Plan } from '../../model/plan.ts';
import { includesStep, STEPS, type CleanUps, type Step } from '../../model/steps.ts';
import { describeResolution, type MigrationResult } from '../../output/result.ts';
import { unique } from '../../util/collections.ts';
import { InputError } from '../../util/errors.ts';
import { series } from '../../util/wording.ts';
import type { Overlay } from '../../workspace/program.ts';
import { writeOrPreview } from '../pipeline/outcome.ts';
import { createRunner } from '../pipeline/runner.ts';
import {
  limitToPackages,
  splitFromPlan,
  splitsFromScan,
  splitsFromTypes,
  type Splits,
} from '../pipeline/splits.ts';
import { verifyAndPin, type Split } from '../pipeline/verify-and-pin.ts';
import { withOverlay, type VerifyingProject } from '../project/loaded-project.ts';
import { withVerifier, type ProjectOptions } from '../project/loader.ts';
import { reshape } from '../retype/reshape.ts';
import { needsWidening, widen } from '../retype/widen.ts';

export interface ApplyOptions extends ProjectOptions, CleanUps {
  /** The last step to run. */
  until?: Step;
  /** Retarget only these packages' consumers. */
  packages?: string[];
  /** Where the plan's roles differ from those in the code, change the code. */
  reshape?: boolean;
}

export interface Migration extends MigrationResult {
  /** A unified diff in the files' own bytes. Made for previews only. */
  diff?: Buffer;
}

/** A verified change, and what is to be said of it. */
type Verified = Pick<Migration, 'aggregates' | 'skipped' | 'until' | 'widened' | 'reshaped'> & {
  overlay: Overlay;
};

/** Without a last step it runs them all, but leaves out a deprecation that the linter would refuse. */
async function verifySplits(
  loaded: VerifyingProject,
  { splits: given, skipped }: Splits,
  last?: Step,
): Promise<Verified> {
  const until = last ?? 'deprecate';
  const splits = given.map((split) => ({
    ...split,
    constraints: { ...split.constraints, insists: last === 'deprecate' },
  }));
  const steps = STEPS.filter((step) => includesStep(until, step));
  const { resolved, candidate, dropped } = await verifyAndPin(
    loaded,
    createRunner(loaded),
    splits,
    steps,
  );
  return {
    aggregates: resolved.map(({ resolution }) => describeResolution(resolution, until)),
    skipped: [
      ...skipped,
      ...[...dropped].map(([{ usage }, reason]) => ({
        name: usage.aggregate.name,
        file: usage.aggregate.file,
        reason,
      })),
    ],
    until,
    overlay: candidate.overlay,
  };
}

async function finish(
  loaded: VerifyingProject,
  { overlay, ...verified }: Verified,
  write: boolean,
): Promise<Migration> {
  const written = await writeOrPreview(loaded, overlay, write);
  return {
    ...verified,
    verifiedWith: loaded.verifier.compilerName(),
    warnings: loaded.warnings,
    ...written,
  };
}

function verifyPlan(
  loaded: VerifyingProject,
  whole: Split,
  options: ApplyOptions,
): Promise<Verified> {
  const { until } = options;
  if (!options.packages?.length) {
    return verifySplits(loaded, { splits: [whole], skipped: [] }, until);
  }
  const { split, finishes } = limitToPackages(loaded, whole, options.packages);
  const { bases, aggregate } = split.usage;
  const missing = split.plan.roles.filter(
    ({ name }) =>
      !bases.some(
        (base) => base.name === name && (base.relation !== 'draft' || aggregate.external),
      ),
  );
  if (missing.length) {
    loaded.warn(
      `Consumers need the roles first, so this also declares ${series(unique(missing.map(({ name }) => name)))} in ${aggregate.package}.`,
    );
  }
  return verifySplits(
    loaded,
    { splits: [split], skipped: [] },
    includesStep(until, 'deprecate') && !finishes ? 'retarget' : until,
  );
}

/** Reshapes if asked, then narrows, then widens. Each works on the project as the one before has left it. */
export function applyPlan(plan: Plan, options: ApplyOptions, write: boolean): Promise<Migration> {
  const isWhole = !options.packages?.length && includesStep(options.until, 'retarget');
  if (options.reshape && !isWhole) {
    throw new InputError(
      '--reshape changes the roles and all their consumers at once. Leave out --package and --until.',
    );
  }
  return withVerifier({ ...options, focus: [plan.aggregate.name] }, async (onDisk) => {
    const reshaped = options.reshape ? await reshape(onDisk, plan) : undefined;
    const loaded = reshaped ? await withOverlay(onDisk, reshaped.overlay) : onDisk;
    const split = splitFromPlan(loaded, plan, options);
    const narrowed = await verifyPlan(loaded, split, options);
    const widened =
      isWhole && needsWidening(loaded, split.plan, split.usage)
        ? await widen(await withOverlay(loaded, narrowed.overlay), split.plan)
        : undefined;
    return finish(onDisk, { ...reshaped, ...narrowed, ...widened }, write);
  });
}

/** With no types, migrates all that `scan` flags. */
export function migrateTypes(
  types: string[],
  options: ProjectOptions & AdvisedOptions & Pick<ApplyOptions, 'until'>,
  write: boolean,
): Promise<Migration> {
  return withVerifier({ ...options, focus: types }, async (loaded) => {
    const splits = await (types.length
      ? splitsFromTypes(loaded, types, options)
      : splitsFromScan(loaded, options));
    return finish(loaded, await verifySplits(loaded, splits, options.until), write);
  });
}
