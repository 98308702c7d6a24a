// The public API. Everything else under lib/ may change from one release to the next.
import { advisedPlan, type AdvisedOptions, type Advisor } from './advisor/advise.ts';
import type { ApplyOptions } from './migration/commands/apply.ts';
import { checkRatchet, type CheckOptions } from './migration/commands/check.ts';
import { migrateTypes, type MigrateOptions } from './migration/commands/migrate.ts';
import {
  openQueue,
  projectOver,
  type OpenProject,
  type Preview,
} from './migration/commands/open.ts';
import { planUpdated } from './migration/commands/plan.ts';
import { gatherReport, type ReportOptions } from './migration/commands/report.ts';
import { retireType, type Retirement, type RetireOptions } from './migration/commands/retire.ts';
import type { ScanOptions } from './migration/commands/scan.ts';
import {
  branchWarnings,
  saveStages,
  stagePlan,
  type StageOptions,
} from './migration/commands/stage.ts';
import { migrationStatus } from './migration/commands/status.ts';
import { undoPlan, type Undoing } from './migration/commands/undo.ts';
import type { Migration } from './migration/pipeline/migration.ts';
import { loadProject, type ProjectOptions } from './migration/project/loader.ts';
import { refuseBadOptions } from './model/call-options.ts';
import { checkedPlan, type Plan } from './model/plan.ts';
import type { ToolRuns } from './model/tool-runs.ts';
import type { Unseen } from './model/unseen.ts';
import type { Usage } from './model/usage.ts';
import { checkReport, type CheckReport } from './output/check-formats.ts';
import type { MigrationResult } from './output/result.ts';
import type { Status } from './output/status-text.ts';
import type { FatType } from './planner/fatness.ts';
import { proposePlan, type PlanOptions } from './planner/propose.ts';
import { reportHtml } from './report/html.ts';
import { InputError } from './util/errors.ts';
import type { Branch } from './write/branches.ts';
import { stageContents, type StageContents } from './write/stages.ts';

export { readPlan, readUsage } from './model/stored-files.ts';
export { InputError, RefusedError } from './util/errors.ts';
export type {
  Advisor,
  ApplyOptions,
  CheckOptions,
  CheckReport,
  FatType,
  MigrateOptions,
  MigrationResult,
  OpenProject,
  Plan,
  PlanOptions,
  Preview,
  ProjectOptions,
  ReportOptions,
  Retirement,
  RetireOptions,
  ScanOptions,
  StageOptions,
  Status,
  Undoing,
  Usage,
};

/**
 * Loads a project once, for many calls. Each call sees the files as they are by then. Close the
 * project when you are done, or the process will not end.
 */
export async function open(options: ProjectOptions = {}): Promise<OpenProject> {
  const queue = openQueue(options);
  await queue.enqueue({}, loadProject);
  return projectOver(queue);
}

function once<T>(options: ProjectOptions, call: (project: OpenProject) => Promise<T>): Promise<T> {
  const project = projectOver(openQueue(options, 'one-call'));
  return call(project).finally(project.close);
}

/** The project's fat types, those that gain most from a split first. */
export const scan = (options: ScanOptions = {}): Promise<FatType[]> =>
  once(options, (project) => project.scan(options));

/** Who needs which members of a type, which is given as `Name` or as `path/to/file.ts#Name`. */
export const analyze = (type: string, options: ProjectOptions = {}): Promise<Usage> =>
  once(options, (project) => project.analyze(type));

/** Proposes roles. It reads no file, and the plan is plain data that you may edit. */
export function plan(usage: Usage, options?: PlanOptions & { advisor?: undefined }): Plan;
/** Asks a model for the roles. The advisor gets a prompt, and returns the model's answer. */
export function plan(usage: Usage, options: PlanOptions & { advisor: Advisor }): Promise<Plan>;
export function plan(usage: Usage, options: AdvisedOptions = {}): Plan | Promise<Plan> {
  return options.advisor === undefined ? proposePlan(usage, options) : advisedPlan(usage, options);
}

/** Works out and verifies exactly what `apply` would write, and writes nothing. */
export const preview = (chosen: Plan, options: ApplyOptions = {}): Promise<Preview> =>
  once(options, (project) => project.preview(chosen));

/** Verifies the migration in memory, and then writes all of its files or none. */
export const apply = (chosen: Plan, options: ApplyOptions = {}): Promise<MigrationResult> =>
  once(options, (project) => project.apply(chosen));

/** Returns the plan with the members, the roles and the aggregate as they are in the code now. */
export async function updatePlan(stored: Plan, options: ProjectOptions = {}): Promise<Plan> {
  return planUpdated(checkedPlan(stored), options, (change) => options.onProgress?.(change));
}

/** Puts the members of the roles back into the aggregate, and gives it back to their consumers. */
export async function undo(
  chosen: Plan,
  options: ProjectOptions & { dryRun?: boolean } = {},
): Promise<Undoing> {
  return undoPlan(checkedPlan(chosen), options, !options.dryRun);
}

const checkedTarget = (target: string | Plan): string | Plan =>
  typeof target === 'string' ? target : checkedPlan(target);

/** Removes an aggregate, given by its name or its plan. If it has `blockers`, nothing changes. */
export async function retire(
  target: string | Plan,
  options: RetireOptions & { dryRun?: boolean } = {},
): Promise<Retirement> {
  return retireType(checkedTarget(target), options, !options.dryRun);
}

/** Analyses, plans and applies in one go: the named types, or `'all'` that `scan` flags. */
export async function migrate(
  types: string[] | 'all',
  options: MigrateOptions & { dryRun?: boolean } = {},
): Promise<Migration> {
  refuseBadOptions('migrate', options);
  if (types !== 'all' && !(Array.isArray(types) && types.length)) {
    throw new InputError(`Pass a list of the types to migrate, such as ['Store'], or 'all'.`);
  }
  const named = types === 'all' ? [] : types;
  if ((options.roles || options.module) && named.length !== 1) {
    throw new InputError('The options roles and module are about one type. Name exactly one.');
  }
  return migrateTypes(named, options, !options.dryRun);
}

export interface StageResult extends StageContents, ToolRuns {
  /** The branches that were made, if `branches` asked for them. */
  branches?: Branch[];
  unseen: Unseen[];
  /** What the verification does not cover, such as a tool that reads the aggregate. */
  cautions: string[];
}

/** Cuts a plan into verified pull requests. It writes only what `out` and `branches` ask for. */
export async function stage(chosen: Plan, options: StageOptions = {}): Promise<StageResult> {
  refuseBadOptions('stage', options);
  const staging = await stagePlan(checkedPlan(chosen), options);
  const branches = saveStages(staging, options);
  for (const warning of branchWarnings(staging, branches)) {
    options.onWarning?.(warning);
  }
  return {
    ...stageContents(staging),
    branches,
    unseen: staging.unseen,
    cautions: staging.cautions,
    ...staging.toolRuns,
  };
}

interface Targets {
  /** Types, plans or plan files. The default is every aggregate that was split and deprecated. */
  targets?: (string | Plan)[];
}

const checkedTargets = ({ targets = [] }: Targets): (string | Plan)[] => targets.map(checkedTarget);

/** The progress of each migration by package, and what blocks the rest. */
export async function status(options: ProjectOptions & Targets = {}): Promise<Status[]> {
  refuseBadOptions('status', options);
  return migrationStatus(checkedTargets(options), options);
}

/** Finds the uses of deprecated aggregates that the baseline does not allow: its `violations`. */
export async function check(options: CheckOptions & Targets = {}): Promise<CheckReport> {
  refuseBadOptions('check', options);
  return checkReport(await checkRatchet(checkedTargets(options), options));
}

/** The text of the HTML report on `target`, a type or a plan file, or else on all fat types. */
export async function report(options: ReportOptions & { target?: string } = {}): Promise<string> {
  refuseBadOptions('report', options);
  return reportHtml(await gatherReport(options.target, options));
}
