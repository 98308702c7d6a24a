// The public API. Everything else under lib/ may change from one release to the next.
import { advisedPlan, type AdvisedOptions, type Advisor } from './advisor/advise.ts';
import type { ApplyOptions } from './migration/commands/apply.ts';
import {
  openQueue,
  projectOver,
  type OpenProject,
  type Preview,
} from './migration/commands/open.ts';
import { planUpdated } from './migration/commands/plan.ts';
import { retireType, type Retirement, type RetireOptions } from './migration/commands/retire.ts';
import { undoPlan, type Undoing } from './migration/commands/undo.ts';
import { loadProject, type ProjectOptions } from './migration/project/loader.ts';
import { checkedPlan, type Plan } from './model/plan.ts';
import type { Usage } from './model/usage.ts';
import type { MigrationResult } from './output/result.ts';
import type { FatType } from './planner/fatness.ts';
import { proposePlan, type PlanOptions } from './planner/propose.ts';

export { readPlan, readUsage } from './model/stored-files.ts';
export { InputError, RefusedError } from './util/errors.ts';
export type {
  Advisor,
  ApplyOptions,
  FatType,
  MigrationResult,
  OpenProject,
  Plan,
  PlanOptions,
  Preview,
  ProjectOptions,
  Retirement,
  RetireOptions,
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
  const project = projectOver(openQueue(options, true));
  return call(project).finally(project.close);
}

/** The project's fat types, those that gain most from a split first. */
export const scan = (options: ProjectOptions = {}): Promise<FatType[]> =>
  once(options, (project) => project.scan());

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
