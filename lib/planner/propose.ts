// Usage in, plan out.
import type { CleanUps } from '../model/clean-ups.ts';
import { checkedPlan, PLAN_VERSION, type Plan } from '../model/plan.ts';
import type { Settings } from '../model/settings.ts';
import type { Usage } from '../model/usage.ts';
import { checkPlan } from '../solver/check-plan.ts';
import { figuresOf } from '../solver/figures.ts';
import { solve } from '../solver/solve.ts';
import { unique } from '../util/collections.ts';
import { proposeRoles, type ProposalOptions } from './proposal.ts';

export interface PlanOptions extends CleanUps, ProposalOptions {
  /** Your own roles, as name to members, in place of the planner's. */
  roles?: Record<string, string[]>;
}

export const withSettings = <T extends PlanOptions>(settings: Settings, options: T): T => ({
  ...options,
  granularity: options.granularity ?? settings.granularity,
  naming: options.naming ?? settings.naming,
});

/**
 * The plan with its snapshot of the members, its unused members and its figures brought up to date.
 */
export function withFigures(usage: Usage, plan: Plan, cleanUps: CleanUps = {}): Plan {
  const aggregate = {
    ...plan.aggregate,
    file: usage.aggregate.file,
    members: usage.members.map(({ name }) => name),
  };
  const figures = figuresOf(usage, solve(usage, plan, cleanUps), plan.roles.length);
  const { unusedMembers: _stale, ...rest } = plan;
  return {
    ...rest,
    aggregate,
    ...(usage.unusedMembers && { unusedMembers: usage.unusedMembers }),
    figures,
  };
}

/** A member's name in its own letter case, if only one can be meant. */
function asDeclared({ members }: Usage, typed: string): string {
  const alike = members.filter(({ name }) => name.toLowerCase() === typed.toLowerCase());
  return alike.length === 1 ? alike[0].name : typed;
}

function proposedChoices(usage: Usage, options: PlanOptions): Partial<Plan> {
  const { roles, composites, note, maxRolesPerSite } = proposeRoles(usage, options);
  return { roles, composites, maxRolesPerSite, ...(note && { note }) };
}

/** A plan that has not been held against the code yet. */
export function draftPlan(usage: Usage, options: PlanOptions): Plan {
  const { name, scope, file } = usage.aggregate;
  const choices = options.roles
    ? {
        roles: Object.entries(options.roles).map(([role, members]) => ({
          name: role,
          members: unique(members.map((typed) => asDeclared(usage, typed))),
        })),
        composites: [],
      }
    : proposedChoices(usage, options);
  return checkedPlan({
    version: PLAN_VERSION,
    aggregate: { name: [...scope.filter((outer) => /^[\w$]+$/.test(outer)), name].join('.'), file },
    ...choices,
    ...((options.module ?? usage.aggregate.external) && {
      module: options.module ?? usage.aggregate.external?.module,
    }),
  });
}

export function proposePlan(usage: Usage, options: PlanOptions = {}): Plan {
  const plan = draftPlan(usage, options);
  checkPlan(usage, plan);
  return withFigures(usage, plan, options);
}
