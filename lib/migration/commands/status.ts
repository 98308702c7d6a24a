// `status`: counts, for each package, the sites that have narrowed and the uses that are left.
import { keepsWhole } from '../../model/keep-whole.ts';
import type { Plan } from '../../model/plan.ts';
import { isTailored } from '../../model/styles.ts';
import type { Base } from '../../model/usage.ts';
import { describeResolution } from '../../output/result.ts';
import type { Status } from '../../output/status-text.ts';
import type { Resolution } from '../../solver/recipe.ts';
import { findTarget } from '../../usage/aggregate/target.ts';
import { findMentions } from '../../usage/sites/mentions.ts';
import { compareText, sum, tally, unique } from '../../util/collections.ts';
import { inStyleOfCode, trackedMigrations, usesOf, withTargets } from '../pipeline/tracked.ts';
import type { LoadedProject } from '../project/loaded-project.ts';
import { loadProject, type ProjectOptions } from '../project/loader.ts';

/** With no plan to name the roles, a base is taken for one if it looks like a migration's work. */
function isRole(
  { usage: { aggregate }, plan }: Resolution,
  { name, file, relation }: Base,
): boolean {
  if (plan.roles.length) {
    return [...plan.roles, ...plan.composites].some((role) => role.name === name);
  }
  return (
    relation !== 'indirect' &&
    (file === aggregate.file || aggregate.deprecated || relation === 'draft')
  );
}

/** The package of each declaration that names one of the roles, or has a tailored type. */
function packagesOfNarrowed({ index, workspace }: LoadedProject, resolution: Resolution): string[] {
  const { usage, plan } = resolution;
  if (isTailored(plan)) {
    return (usage.tailored ?? [])
      .filter(({ style }) => style === plan.style)
      .flatMap((type) => Array.from({ length: type.sites }, () => type.package));
  }
  const declarations = usage.bases
    .filter((base) => isRole(resolution, base))
    .flatMap(({ name, file }) => findMentions(index, findTarget(index, `${file}#${name}`)).sites)
    .map(({ declaration }) => declaration);
  return unique(declarations).map(
    (declaration) => workspace.packageOf(declaration.getSourceFile().fileName).name,
  );
}

function statusOf(loaded: LoadedProject, resolution: Resolution): Status {
  const { usage, outcomes, recipe } = resolution;
  const narrowed = new Map(tally(packagesOfNarrowed(loaded, resolution)));
  const uses = usesOf(resolution);
  // If the plan keeps the type whole, a site that still names it is not blocked by anything.
  const counted = outcomes.filter(({ kept }) => !(kept && keepsWhole(resolution.plan)));
  const packages = unique([...narrowed.keys(), ...uses.map((use) => use.package)])
    .sort(compareText)
    .map((name) => {
      const own = counted.filter(({ site }) => site.package === name);
      return {
        name,
        narrowed: narrowed.get(name) ?? 0,
        ready: own.filter(({ kept }) => !kept).length,
        blocked: own.filter(({ kept }) => kept).length,
        otherUses: uses.filter((use) => use.package === name && use.kind !== 'site').length,
        reasons: Object.fromEntries(tally(own.flatMap(({ kept }) => kept?.code ?? []))),
      };
    });
  const { kept, blockers } = describeResolution(resolution);
  const style = isTailored(resolution.plan) ? resolution.plan.style : undefined;
  const hasRoles =
    !style && usage.bases.length > 0 && recipe.roles.every(({ composite }) => composite);
  return {
    name: usage.aggregate.name,
    file: usage.aggregate.file,
    ...(style && { style }),
    hasRoles,
    planned: resolution.plan.roles.length > 0,
    deprecated: usage.aggregate.deprecated,
    remaining: uses.length,
    narrowed: sum([...narrowed.values()]),
    packages,
    kept,
    blockers,
  };
}

export async function migrationStatus(
  targets: (string | Plan)[],
  options: ProjectOptions,
): Promise<Status[]> {
  const loaded = await withTargets(await loadProject(options), targets);
  return trackedMigrations(loaded, targets).map((resolution) =>
    statusOf(loaded, inStyleOfCode(loaded, resolution)),
  );
}
