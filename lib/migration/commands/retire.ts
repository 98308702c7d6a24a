// `retire`: removes an aggregate that nothing needs any more. With `--inline`, it first writes the
// roles into each type that still names the aggregate.
import extractRoles from '../../../transforms/extract-roles.ts';
import retireAggregate from '../../../transforms/retire-aggregate.ts';
import { roleNameProblem } from '../../model/plan-rules.ts';
import type { Plan } from '../../model/plan.ts';
import { readPlan } from '../../model/stored-files.ts';
import type { Unseen } from '../../model/unseen.ts';
import type { Base, Usage } from '../../model/usage.ts';
import type { Refitted } from '../../output/result.ts';
import { combine, type Offer } from '../../solver/offers.ts';
import type { Resolution } from '../../solver/recipe.ts';
import { asNamed, findRolePlaces } from '../../usage/role-places.ts';
import { InputError } from '../../util/errors.ts';
import { applied, count } from '../../util/wording.ts';
import { isInMarkup } from '../../workspace/places.ts';
import { NO_CHANGES } from '../../workspace/program.ts';
import { verifiedWhole } from '../pipeline/judge.ts';
import { writeOrPreview, type Written } from '../pipeline/outcome.ts';
import { createRunner, transformPass, type Pass } from '../pipeline/runner.ts';
import { trackedMigrations, usesOf, type Use } from '../pipeline/tracked.ts';
import type { LoadedProject } from '../project/loaded-project.ts';
import { withVerifier, type ProjectOptions } from '../project/loader.ts';
import { refuseAugmented } from '../retype/augmentations.ts';
import { warnOfLostComments } from '../retype/comment-check.ts';
import { relinkPasses, type Successors } from '../retype/links.ts';
import { warnIfPublished } from '../retype/published.ts';
import {
  refuseExtendingViews,
  refuseLosingMembers,
  refuseThinnerTypes,
  refuseUnretirable,
} from '../retype/retirable.ts';
import { describeFits, retypePasses, type Fits } from '../retype/retyping.ts';
import { subjectOf, targetOfUsage, wholeOf, type Subject } from '../retype/subject.ts';

export interface RetireOptions extends ProjectOptions {
  /** Write the roles into each type that still names the aggregate. */
  inline?: boolean;
  /** With `inline`: declare a type of this name for all the roles together, and write that. */
  composite?: string;
}

export interface Retirement extends Omit<Written, 'unseen'> {
  name: string;
  /** The uses that still need the aggregate. If there are any, nothing changes. */
  blockers: Use[];
  /** The places that now name the roles in place of the aggregate. */
  inlined?: Refitted[];
  unseen?: Unseen[];
  warnings: string[];
}

/**
 * An intersection of this many roles is better off with a name, if it is written more than once.
 */
const LONG_INTERSECTION = 4;

/** A link follows its member into a role. One to the whole aggregate goes to all the roles. */
function linkSuccessors(usage: Usage, composite: string | undefined): Successors {
  const { aggregate, bases } = usage;
  const whole = composite ? [composite] : rolesAsStandIn(usage).offers.map(({ name }) => name);
  return (_, member) => {
    const home = bases.find(({ members }) => member !== undefined && members.includes(member));
    // A value of the aggregate's name stays, and a link can still lead to that.
    if (!home && aggregate.isValue) {
      return [aggregate.name];
    }
    return home ? [home.name] : whole;
  };
}

/** The types that are written in place of the aggregate, and the passes that declare them. */
interface StandIn {
  offers: Offer[];
  passes: Pass[];
}

function rolesAsStandIn({ bases }: Usage): StandIn {
  const offerOf = ({ name, members, relation }: Base): Offer => ({
    name,
    members,
    isNew: false,
    composite: relation === 'composite',
  });
  const direct = bases.filter(({ relation }) => relation === 'direct');
  return { offers: combine(direct.map(offerOf), bases.map(offerOf)), passes: [] };
}

function compositeAsStandIn(resolution: Resolution, name: string): StandIn {
  const { usage, recipe } = resolution;
  const clash = usage.clashingNames.includes(name)
    ? 'that name is taken. Choose another'
    : undefined;
  const problem = roleNameProblem(name) ?? clash;
  if (problem) {
    throw new InputError(`--composite ${name}: ${problem}.`);
  }
  const direct = usage.bases.filter(({ relation }) => relation === 'direct');
  const composite = {
    name,
    members: [],
    extends: direct.map((base) => applied(base.name, base.typeArguments)),
    typeParameters: usage.aggregate.typeParameters.map((parameter) => parameter.name),
    composite: true,
  };
  const declaring = { ...recipe, module: undefined, roles: [composite] };
  return {
    offers: [{ ...wholeOf(usage), name, composite: true }],
    passes: [transformPass(extractRoles, { ...resolution, recipe: declaring })],
  };
}

function inlining(
  loaded: LoadedProject,
  resolution: Resolution,
  { target, bases, usage }: Subject,
  composite: string | undefined,
): { fits: Fits; passes: Pass[] } {
  const { offers, passes } =
    composite === undefined ? rolesAsStandIn(usage) : compositeAsStandIn(resolution, composite);
  const places = findRolePlaces(loaded.index, target, bases, [asNamed(target)], { traced: false });
  if (offers.length >= LONG_INTERSECTION && places.length > 1) {
    const intersection = offers.map(({ name }) => name).join(' & ');
    loaded.warn(
      `This repeats ${intersection} in ${count(places.length, 'place')}. ` +
        'To give it one name, add --composite <Name>.',
    );
  }
  const fits = new Map(places.map((place) => [place, { offers }]));
  return { fits, passes: [...retypePasses(usage, fits), ...passes] };
}

const unchanged = ({ warnings }: LoadedProject, name: string, blockers: Use[]): Retirement => ({
  name,
  blockers,
  files: [],
  written: false,
  warnings,
});

/** `target` is a type, a plan file or a plan. */
export function retireType(
  target: string | Plan,
  options: RetireOptions,
  write: boolean,
): Promise<Retirement> {
  return withVerifier(options, async (loaded) => {
    const [resolution] = trackedMigrations(loaded, [target]);
    if (!resolution) {
      // The target is a plan whose aggregate has been retired already.
      const stored = typeof target === 'string' ? readPlan(target) : target;
      return unchanged(loaded, stored.aggregate.name, []);
    }
    const { usage, plan } = resolution;
    const { name } = usage.aggregate;
    refuseUnretirable(usage, resolution.plan);
    const subject = subjectOf(loaded, targetOfUsage(loaded, usage), usage, plan.module);
    const inlines = options.inline || options.composite;
    const inlined = inlines ? inlining(loaded, resolution, subject, options.composite) : undefined;
    const inlinedFiles = new Set([...(inlined?.fits.keys() ?? [])].map(({ file }) => file));
    const blockers = usesOf(resolution).filter(
      (use) => !inlinedFiles.has(use.file) || isInMarkup(loaded.index.workspace, use),
    );
    if (blockers.length) {
      return unchanged(loaded, name, blockers);
    }
    refuseAugmented(
      loaded,
      [subject.target],
      'Make that declaration add to a role, and retire again.',
    );
    refuseLosingMembers(usage);
    refuseThinnerTypes(usage, [...(inlined?.fits.keys() ?? [])]);
    if (options.composite === undefined) {
      refuseExtendingViews(loaded.index, subject, rolesAsStandIn(usage).offers);
    }

    const recipe = { ...resolution.recipe, importers: usage.importers };
    const removal = transformPass(retireAggregate, { ...resolution, recipe });
    const relink = relinkPasses(
      loaded,
      subject,
      [subject.target],
      linkSuccessors(usage, options.composite),
    );
    const run = createRunner(loaded);
    loaded.progress('Verifying');
    const { overlay } = await verifiedWhole(loaded, `Removing ${name}`, async () => ({
      overlay: await run([...(inlined?.passes ?? []), ...relink, removal]),
      intended: NO_CHANGES,
    }));
    warnOfLostComments(loaded, { overlay, plan });
    warnIfPublished(loaded, [subject.target], 'Removing');
    return {
      name,
      blockers,
      ...(inlined && { inlined: describeFits(inlined.fits) }),
      ...(await writeOrPreview(loaded, overlay, write)),
      warnings: loaded.warnings,
    };
  });
}
