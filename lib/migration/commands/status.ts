import { keepsWhole } from '../../model/keep-whole.ts';
import { describeResolution } from '../../output/result.ts';
import type { Status } from '../../output/status-text.ts';
import type { Resolution } from '../../solver/recipe.ts';
import { findTarget } from '../../usage/aggregate/target.ts';
import { findMentions } from '../../usage/sites/mentions.ts';
import { compareText, sum, tally, unique } from '../../util/collections.ts';
import { trackedMigrations, usesOf } from '../pipeline/tracked.ts';
import type { LoadedProject } from '../project/loaded-project.ts';
import { loadProject, type ProjectOptions } from '../project/loader.ts';

/** The package of each declaration that names one of the roles already. */
function packagesOfNarrowed(
  { index, workspace }: LoadedProject,
  { usage, plan }: Resolution,
): string[] {
  const isRole = ({ name, file, relation }: (typeof usage.bases)[number]): boolean =>
    plan.roles.length
      ? [...plan.roles, ...plan.composites].some((role) => role.name === name)
      : relation !== 'indirect' &&
        (file === usage.aggregate.file || usage.aggregate.deprecated || relation === 'draft');
  const declarations = usage.bases
    .filter(isRole)
    .flatMap(({ name, file }) =>
      findMentions(index, findTarget(index, `${file}#${name}`)).sites.map(
        ({ declaration }) => declaration,
      ),
    );
  return unique(declarations).map(
    (declaration) => workspace.packageOf(declaration.getSourceFile().fileName).name,
  );
}

function statusOf(loaded: LoadedProject, resolution: Resolution): Status {
  const { usage, outcomes, recipe } = resolution;
  const [narrowed, uses] = [
    new Map(tally(packagesOfNarrowed(loaded, resolution))),
    usesOf(resolution),
  ];
  const packages = unique([...narrowed.keys(), ...uses.map((use) => use.package)])
    .sort(compareText)
    .map((name) => {
      const own = outcomes.filter(
        ({ site, kept }) => site.package === name && !(kept && keepsWhole(resolution.plan)),
      );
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
  const hasRoles = usage.bases.length > 0 && recipe.roles.every(({ composite }) => composite);
  return {
    name: usage.aggregate.name,
    file: usage.aggregate.file,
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
  targets: string[],
  options: ProjectOptions,
): Promise<Status[]> {
  const loaded = await loadProject(options);
  return trackedMigrations(loaded, targets).map((resolution) => statusOf(loaded, resolution));
}
