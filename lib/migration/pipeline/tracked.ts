// The migrations that `status`, `check` and `retire` look at.
import { checkedPlan, PLAN_VERSION, type Plan } from '../../model/plan.ts';
import { readPlan } from '../../model/stored-files.ts';
import { isTailored, type SplitStyle } from '../../model/styles.ts';
import type { CodeLine, Site, Usage } from '../../model/usage.ts';
import { updatePlan } from '../../planner/update-plan.ts';
import { followRenamedRoles } from '../../solver/check-plan.ts';
import { BOTH_WAYS, staleRoles } from '../../solver/declared-roles.ts';
import { codeLineOf } from '../../solver/outcome.ts';
import { resolvePlan, type Resolution } from '../../solver/recipe.ts';
import { splitAggregates } from '../../usage/aggregate/split-aggregates.ts';
import { isSplittable, targetsNamed } from '../../usage/aggregate/target.ts';
import { byPlace, tally } from '../../util/collections.ts';
import { analyzeFor, analyzeType, type LoadedProject } from '../project/loaded-project.ts';
import { analyzePlan, isRetired, withAggregatesOf } from '../project/plan-target.ts';
import { splitOf } from './splits.ts';

export const isPlanFile = (argument: string): boolean => /\.jsonc?$/i.test(argument);

/** The project with all that the plans among the targets are about. */
export function withTargets(
  loaded: LoadedProject,
  targets: (string | Plan)[],
): Promise<LoadedProject> {
  const plans = targets.flatMap((target) => {
    if (typeof target !== 'string') {
      return [target];
    }
    return isPlanFile(target) ? [readPlan(target)] : [];
  });
  return withAggregatesOf(loaded, plans);
}

/** Resolves a plan with no roles of its own, which leaves the solver with those in the code. */
function withRolesInCode(usage: Usage, style?: SplitStyle): Resolution {
  const { name, file } = usage.aggregate;
  return resolvePlan(
    usage,
    checkedPlan({ version: PLAN_VERSION, aggregate: { name, file }, style, roles: [] }),
  );
}

/**
 * Finds the style of a type that was given without a plan. A base beside it, or a deprecation,
 * shows roles. Otherwise the settings decide, or else the commonest style of its tailored types.
 */
export function inStyleOfCode({ workspace }: LoadedProject, resolution: Resolution): Resolution {
  const { usage, plan } = resolution;
  const { aggregate, bases, tailored = [] } = usage;
  const hasRoles = aggregate.deprecated || bases.some(({ file }) => file === aggregate.file);
  if (plan.aggregate.members || plan.style || plan.roles.length || hasRoles) {
    return resolution;
  }
  const [commonest] = tally(tailored.map(({ style }) => style));
  const style = workspace.settings.style ?? commonest?.[0];
  return style ? withRolesInCode(usage, style) : resolution;
}

function defaultMigrations(loaded: LoadedProject, alsoNamed: string[]): Resolution[] {
  const { index } = loaded;
  const deprecated = splitAggregates(index).map(({ target }) => target);
  const others = alsoNamed
    .filter((name) => !deprecated.some((target) => target.name === name))
    .flatMap((name) => targetsNamed(index, name).filter(isSplittable));
  return [...deprecated, ...others].map((target) =>
    withRolesInCode(analyzeFor(loaded, target).usage),
  );
}

function resolveStored(loaded: LoadedProject, stored: Plan): Resolution {
  const analysis = analyzePlan(loaded, stored);
  const { usage } = analysis;
  const matchesCode = !staleRoles(usage, followRenamedRoles(usage, stored).plan).length;
  if (matchesCode) {
    return resolvePlan(usage, splitOf(loaded, analysis, stored, {}).plan);
  }
  // These commands are about the code, so a plan that differs from it does not stop them.
  loaded.warn(
    `The plan does not match the roles in the code, which are taken as they are. ${BOTH_WAYS}`,
  );
  return resolvePlan(usage, { ...updatePlan(usage, stored).plan, aggregate: stored.aggregate });
}

/**
 * Each target is a type, a plan or a plan file. With no targets, it takes every aggregate that has
 * been split and deprecated, and the types in `alsoNamed`. A retired aggregate gives no result.
 */
export function trackedMigrations(
  loaded: LoadedProject,
  targets: (string | Plan)[],
  alsoNamed: string[] = [],
): Resolution[] {
  if (!targets.length) {
    return defaultMigrations(loaded, alsoNamed);
  }
  return targets.flatMap((target) => {
    if (typeof target === 'string' && !isPlanFile(target)) {
      return [withRolesInCode(analyzeType(loaded, target).usage)];
    }
    const stored = typeof target === 'string' ? readPlan(target) : target;
    if (isRetired(loaded, stored)) {
      const planName = typeof target === 'string' ? target : 'its plan';
      loaded.warn(`${stored.aggregate.name} has been retired. Delete ${planName}.`);
      return [];
    }
    return [resolveStored(loaded, stored)];
  });
}

/** A place that still names the aggregate. */
export interface Use extends CodeLine {
  id: string;
  package: string;
  kind: 'site' | 'implementer' | 'other';
  /** The roles that could take the aggregate's place here. They are known only for a site. */
  roles: string[];
}

/**
 * Everything that still names the aggregate, imports and exports aside. With `onlyWhole`, a `Pick`
 * or a copied signature does not count. That is the default in the styles that write those.
 */
export function usesOf({ usage, plan, outcomes }: Resolution, onlyWhole = isTailored(plan)): Use[] {
  const counts = ({ picks, inOwnedCopy }: Pick<Site, 'picks' | 'inOwnedCopy'>): boolean =>
    !(onlyWhole && (picks ?? inOwnedCopy));
  return [
    ...outcomes
      .filter(({ site }) => !site.inferred && counts(site))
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
    ...usage.otherUses.filter(counts).map(({ id, package: home, at }): Use => ({
      ...at,
      id,
      package: home,
      kind: 'other',
      roles: [],
    })),
  ].sort(byPlace);
}
