// A split is the unit of work of the pipeline: one aggregate, with its analysis and its plan.
import { cleanUpsOf, type CleanUps } from '../../model/clean-ups.ts';
import type { Plan } from '../../model/plan.ts';
import type { MigrationResult } from '../../output/result.ts';
import { checkPlan, followRenamedRoles } from '../../solver/check-plan.ts';
import { refuseMismatch } from '../../solver/declared-roles.ts';
import type { Constraints } from '../../solver/outcome.ts';
import type { Analysis } from '../../usage/analyze.ts';
import type { LoadedProject } from '../project/loaded-project.ts';
import { analyzePlan } from '../project/plan-target.ts';

export interface Split extends Analysis {
  plan: Plan;
  constraints: Constraints;
  /** The user did not name this type, so the run goes on without it if it cannot be migrated. */
  optional?: boolean;
}

export interface Splits {
  splits: Split[];
  /** The types that are left whole, each with the reason. */
  skipped: MigrationResult['skipped'];
}

/** Checks a stored plan against today's code. It throws if the plan no longer fits. */
export function splitOf(
  loaded: LoadedProject,
  analysis: Analysis,
  stored: Plan,
  options: CleanUps,
): Split {
  const { plan, renamed } = followRenamedRoles(analysis.usage, stored);
  refuseMismatch(analysis.usage, plan);
  for (const warning of [...renamed, ...checkPlan(analysis.usage, plan)]) {
    loaded.warn(warning);
  }
  return { ...analysis, plan, constraints: cleanUpsOf(options) };
}

export const splitFromPlan = (loaded: LoadedProject, stored: Plan, options: CleanUps): Split =>
  splitOf(loaded, analyzePlan(loaded, stored), stored, options);
