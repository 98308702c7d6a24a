// The migrations that `status`, `check` and `retire` look at.
import { checkedPlan, PLAN_VERSION, type Plan } from '../../model/plan.ts';
import { readPlan } from '../../model/stored-files.ts';
import type { CodeLine, Usage } from '../../model/usage.ts';
import { updatePlan } from '../../planner/update-plan.ts';
import { followRenamedRoles } from '../../solver/check-plan.ts';
import { BOTH_WAYS, staleRoles } from '../../solver/declared-roles.ts';
import { resolvePlan, type Resolution } from '../../solver/recipe.ts';
import { codeLineOf } from '../../solver/solve.ts';
import { splitAggregates } from '../../usage/aggregate/split-aggregates.ts';
import { isSplittable, targetsNamed } from '../../usage/aggregate/target.ts';
import { byPlace } from '../../util/collections.ts';
import { analyzeFor, analyzeType, type LoadedProject } from '../project/loaded-project.ts';
import { analyzePlan, isRetired } from '../project/plan-target.ts';
import { splitOf } from './splits.ts';

export const isPlanFile = (argument: string): boolean => /\.jsonc?$/i.test(argument);

/** A plan that adds nothing, and so stands for the roles that the code has. */
const planAsItIs = ({ aggregate: { name, file } }: Usage): Plan =>
  checkedPlan({ version: PLAN_VERSION, aggregate: { name, file }, roles: [] });

/** Each argument is a plan or a type. With none, every aggregate that was split and deprecated, and the types named in `also`. */
export function trackedMigrations(
  loaded: LoadedProject,
  targets: (string | Plan)[],
  also: string[] = [],
): Resolution[] {
  const { index } = loaded;
  const asItIs = (usage: Usage): Resolution => resolvePlan(usage, planAsItIs(usage));
  if (!targets.length) {
    const split = splitAggregates(index).map(({ target }) => target);
    const others = also
      .filter((name) => !split.some((target) => target.name === name))
      .flatMap((name) => targetsNamed(index, name).filter(isSplittable));
    return [...split, ...others].map((target) => asItIs(analyzeFor(loaded, target).usage));
  }
  return targets.flatMap((target) => {
    if (typeof target === 'string' && !isPlanFile(target)) {
      return [asItIs(analyzeType(loaded, target).usage)];
    }
    const stored = typeof target === 'string' ? readPlan(target) : target;
    if (isRetired(loaded, stored)) {
      loaded.warn(
        `${stored.aggregate.name} has been retired. Delete ${typeof target === 'string' ? target : 'its plan'}.`,
      );
      return [];
    }
    const analysis = analyzePlan(loaded, stored);
    const { usage } = analysis;
    if (!staleRoles(usage, followRenamedRoles(usage, stored).plan).length) {
      return [resolvePlan(usage, splitOf(loaded, analysis, stored, {}).plan)];
    }
    // These commands are about the code, so a plan that differs from it does not stop them.
    loaded.warn(
      `The plan does not match the roles in the code, which are taken as they are. ${BOTH_WAYS}`,
    );
    return [resolvePlan(usage, { ...updatePlan(usage, stored).plan, aggregate: stored.aggregate })];
  });
}

export interface Use extends CodeLine {
  id: string;
  package: string;
  kind: 'site' | 'implementer' | 'other';
  /** The roles that would do in its place, where that is known. */
  roles: string[];
}

/** Everything that still names the aggregate, imports and exports aside. */
export function usesOf({ usage, outcomes }: Resolution): Use[] {
  return [
    ...outcomes
      .filter(({ site }) => !site.inferred)
      .map(({ site, parts }): Use => ({
        ...codeLineOf(site),
        id: site.id,
        package: site.package,
        kind: 'site',
        roles: parts.map(({ name }) => name),
      })),
    ...usage.implementers
      .filter(({ claims }) => claims)
      .map((one): Use => ({
        ...codeLineOf(one),
        id: one.id,
        package: one.package,
        kind: 'implementer',
        roles: [],
      })),
    ...usage.otherUses.map(({ id, package: home, at }): Use => ({
      ...at,
      id,
      package: home,
      kind: 'other',
      roles: [],
    })),
  ].sort(byPlace);
}
