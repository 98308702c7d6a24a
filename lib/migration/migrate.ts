// The whole road: analyse, plan, transform, verify, and write or preview.
import { unique } from '../util/collections.ts';
import type { Plan } from '../model/plan.ts';
import { type CleanUps, includesStep, type StepName, STEPS } from '../model/steps.ts';
import { series } from '../util/wording.ts';
import { changesBetween } from '../write/changes.ts';
import { patchRoot, unifiedDiff } from '../write/diff.ts';
import { describeResolution, type MigrationResult } from '../output/result.ts';
import { writeAll } from '../write/write.ts';
import type { PlanOptions } from '../planner/propose.ts';
import { NO_CHANGES } from '../verify/compiler.ts';
import { relative } from '../workspace/paths.ts';
import { jobFromPlan, type Jobs, jobsFromScan, jobsFromTypes, limitToPackages } from './splits.ts';
import { createRunner } from './runner.ts';
import { type ProjectOptions, type VerifyingSession, withVerifier } from './loaded-project.ts';
import { settle } from './verify-and-pin.ts';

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

async function carryOut(session: VerifyingSession, { jobs, skipped }: Jobs, until: StepName, write: boolean): Promise<Migration> {
  const { workspace } = session;
  const { resolved, candidate, dropped } = await settle(
    session,
    createRunner(workspace),
    jobs,
    STEPS.filter((step) => includesStep(until, step)),
  );
  const changes = changesBetween(workspace, NO_CHANGES, candidate.overlay);
  const aggregates = resolved.map(({ resolution }) => describeResolution(resolution, until));
  if (write) {
    session.progress('Writing');
    writeAll(workspace.root, changes, workspace.bytes);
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
    verifiedWith: session.verifier.compilerName(),
    warnings: session.warnings,
    ...(!write && { diff: unifiedDiff(patchRoot(workspace.root), changes) }),
  };
}

export function applyPlan(plan: Plan, options: ApplyOptions, write: boolean): Promise<Migration> {
  return withVerifier(options, async (session) => {
    const whole = jobFromPlan(session, plan, options);
    const until = options.until ?? 'deprecate';
    if (!options.packages?.length) return carryOut(session, { jobs: [whole], skipped: [] }, until, write);

    const { job, finishes } = limitToPackages(session, whole, options.packages);
    const missing = plan.roles.filter(
      ({ name }) =>
        !job.usage.bases.some((base) => base.name === name && (base.relation !== 'draft' || job.usage.aggregate.external)),
    );
    if (missing.length)
      session.warn(
        `Consumers need the roles first, so this also declares ${series(unique(missing.map(({ name }) => name)))} in ${job.usage.aggregate.package}.`,
      );
    return carryOut(session, { jobs: [job], skipped: [] }, until === 'deprecate' && !finishes ? 'retarget' : until, write);
  });
}

/** With no types, migrates all that `scan` flags. */
export function migrateTypes(
  types: string[],
  options: ProjectOptions & PlanOptions & Pick<ApplyOptions, 'until'>,
  write: boolean,
): Promise<Migration> {
  return withVerifier(options, (session) =>
    carryOut(
      session,
      types.length ? jobsFromTypes(session, types, options) : jobsFromScan(session, options),
      options.until ?? 'deprecate',
      write,
    ),
  );
}
