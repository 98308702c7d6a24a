// Removes an aggregate that nothing needs any more, or after writing its roles wherever it is still named.
import extractRoles from '../../../transforms/extract-roles.ts';
import retireAggregate from '../../../transforms/retire-aggregate.ts';
import { roleNameProblem } from '../../model/plan-rules.ts';
import type { Plan } from '../../model/plan.ts';
import type { RolePlace } from '../../model/role-place.ts';
import { readPlan } from '../../model/stored-files.ts';
import type { Unseen } from '../../model/unseen.ts';
import type { Usage } from '../../model/usage.ts';
import type { Refitted } from '../../output/result.ts';
import { combine, type Offer } from '../../solver/offers.ts';
import type { Resolution } from '../../solver/recipe.ts';
import type { Fit } from '../../solver/refit.ts';
import { findTarget } from '../../usage/aggregate/target.ts';
import { asNamed, findRolePlaces } from '../../usage/role-places.ts';
import { InputError } from '../../util/errors.ts';
import { applied, count, shortSeries } from '../../util/wording.ts';
import { NO_CHANGES } from '../../workspace/program.ts';
import { writeOrPreview, type Written } from '../pipeline/outcome.ts';
import { createRunner, type Pass } from '../pipeline/runner.ts';
import { trackedMigrations, usesOf, type Use } from '../pipeline/tracked.ts';
import { refusal } from '../pipeline/verify-and-pin.ts';
import type { LoadedProject } from '../project/loaded-project.ts';
import { withVerifier, type ProjectOptions } from '../project/loader.ts';
import { describeFits, retypePasses, subjectOf, wholeOf } from '../retype/retyping.ts';

export interface RetireOptions extends ProjectOptions {
  /** Write the roles into each type that still names the aggregate. */
  inline?: boolean;
  /** With `inline`: declare a type of this name for all the roles together, and write that. */
  composite?: string;
}

export interface Retirement extends Omit<Written, 'unseen'> {
  name: string;
  /** What still needs the aggregate. If there is any, nothing changes. */
  blockers: Use[];
  /** The places that got its roles in its place. */
  inlined?: Refitted[];
  unseen?: Unseen[];
}

/** From this many roles in more than one place, an intersection is better off with a name. */
const LONG = 4;

function refuseLoss({ aggregate: { name }, members, bases }: Usage): void {
  const unplaced = members.filter(
    (member) =>
      member.origin !== 'inherited' && !bases.some((base) => base.members.includes(member.name)),
  );
  if (unplaced.length) {
    throw new InputError(
      `${name} still declares ${shortSeries(
        unplaced.map((member) => member.name),
        5,
      )}, which would be lost. Move them into a role, or delete them first.`,
    );
  }
}

/** What stands for the aggregate from now on, and the passes that declare it. */
function standIns(
  { usage, recipe }: Resolution,
  composite: string | undefined,
): { offers: Offer[]; passes: Pass[] } {
  const all = usage.bases.map(({ name, members, relation }): Offer => ({
    name,
    members,
    isNew: false,
    composite: relation === 'composite',
  }));
  const direct = usage.bases.filter(({ relation }) => relation === 'direct');
  if (composite === undefined) {
    return {
      offers: combine(
        all.filter(({ name }) => direct.some((base) => base.name === name)),
        all,
      ),
      passes: [],
    };
  }
  const problem =
    roleNameProblem(composite) ??
    (usage.clashingNames.includes(composite) ? 'that name is taken. Choose another' : undefined);
  if (problem) {
    throw new InputError(`--composite ${composite}: ${problem}.`);
  }
  const typeParameters = usage.aggregate.typeParameters.map(({ name }) => name);
  const role = {
    name: composite,
    members: [],
    extends: direct.map(({ name, typeArguments }) => applied(name, typeArguments)),
    typeParameters,
    composite: true,
  };
  return {
    offers: [{ ...wholeOf(usage), name: composite, composite: true }],
    passes: [{ transform: extractRoles, recipe: { ...recipe, module: undefined, roles: [role] } }],
  };
}

function inlining(
  loaded: LoadedProject,
  resolution: Resolution,
  composite: string | undefined,
): { fits: Map<RolePlace, Fit>; passes: Pass[] } {
  const { usage, plan } = resolution;
  const { name, file } = usage.aggregate;
  const { target, bases } = subjectOf(
    loaded,
    findTarget(loaded.index, `${file}#${name}`),
    usage,
    plan.module,
  );
  const { offers, passes } = standIns(resolution, composite);
  const rolePlaces = findRolePlaces(loaded.index, target, bases, [asNamed(target)], false);
  if (offers.length >= LONG && rolePlaces.length > 1) {
    loaded.warn(
      `This repeats ${offers.map((offer) => offer.name).join(' & ')} in ${count(rolePlaces.length, 'place')}. To give it one name, add --composite <Name>.`,
    );
  }
  const fits = new Map(rolePlaces.map((rolePlace) => [rolePlace, { offers }]));
  return { fits, passes: [...retypePasses(usage, fits), ...passes] };
}

/** `target` is a type, a plan file or a plan. */
export function retireType(
  target: string | Plan,
  options: RetireOptions,
  write: boolean,
): Promise<Retirement> {
  return withVerifier(options, async (loaded) => {
    const [resolution] = trackedMigrations(loaded, [target]);
    if (!resolution) {
      return {
        name: (typeof target === 'string' ? readPlan(target) : target).aggregate.name,
        blockers: [],
        files: [],
        written: false,
      };
    }
    const { usage, recipe } = resolution;
    const { name, kind, external } = usage.aggregate;
    if (external || kind === 'class') {
      throw new InputError(
        `${name} is ${external ? "a dependency's type" : 'a class'}, so it cannot be retired. Only your own interfaces and type aliases can.`,
      );
    }
    const inlined =
      options.inline || options.composite
        ? inlining(loaded, resolution, options.composite)
        : undefined;
    const edited = new Set([...(inlined?.fits.keys() ?? [])].map(({ file }) => file));
    const blockers = usesOf(resolution).filter(({ file }) => !edited.has(file));
    if (blockers.length) {
      return { name, blockers, files: [], written: false };
    }
    refuseLoss(usage);

    const overlay = await createRunner(loaded)([
      ...(inlined?.passes ?? []),
      { transform: retireAggregate, recipe: { ...recipe, importers: usage.importers } },
    ]);
    loaded.progress('Verifying');
    const faults = await loaded.verifier.faults({ overlay, intended: NO_CHANGES });
    if (faults.length) {
      throw refusal(`Removing ${name}`, faults);
    }
    return {
      name,
      blockers,
      ...(inlined && { inlined: describeFits(inlined.fits) }),
      ...(await writeOrPreview(loaded, overlay, write)),
    };
  });
}
