// The public API, for one-shot scripts. Everything else under lib/ may change.
import { type ApplyOptions, applyPlan } from './migration/migrate.ts';
import { scanWorkspace } from './migration/scan.ts';
import { analyzeType, loadProject, type ProjectOptions } from './migration/loaded-project.ts';
import { checkedPlan, type Plan } from './model/plan.ts';
import type { Usage } from './model/usage.ts';
import type { MigrationResult } from './output/result.ts';
import type { FatType } from './planner/fatness.ts';
import { type PlanOptions, proposePlan } from './planner/propose.ts';

export { InputError, RefusedError } from './util/errors.ts';
export { readPlan, readUsage } from './model/stored-files.ts';
export type { ApplyOptions, FatType, MigrationResult, Plan, PlanOptions, ProjectOptions, Usage };

export interface Preview extends MigrationResult {
  /** A unified diff in the files' own bytes, which `git apply` accepts. */
  diff: Buffer;
}

/** The project's fat types, those that gain most from a split first. */
export async function scan(options: ProjectOptions = {}): Promise<FatType[]> {
  return scanWorkspace(await loadProject(options)).map(({ measures }) => measures);
}

/** Who needs which members of a type: `Name`, or `path/to/file.ts#Name`. */
export async function analyze(type: string, options: ProjectOptions = {}): Promise<Usage> {
  return analyzeType(await loadProject(options), type).usage;
}

/** Proposes roles. The result is plain data, to be edited freely. It reads no file. */
export function plan(usage: Usage, options: PlanOptions = {}): Plan {
  return proposePlan(usage, options);
}

/** Works out and verifies exactly what `apply` would write, and writes nothing. */
export async function preview(chosen: Plan, options: ApplyOptions = {}): Promise<Preview> {
  const { diff = Buffer.alloc(0), ...result } = await applyPlan(checkedPlan(chosen), options, false);
  return { ...result, diff };
}

/** Verifies the migration in memory, and then writes all of its files or none. */
export async function apply(chosen: Plan, options: ApplyOptions = {}): Promise<MigrationResult> {
  return applyPlan(checkedPlan(chosen), options, true);
}
