// Widens consumers. If a narrowed consumer has come to use a member that its roles lack, it gains
// the role with that member, and so does every place that its value comes from.
import extractRoles from '../../../transforms/extract-roles.ts';
import type { Plan } from '../../model/plan.ts';
import type { RolePlace } from '../../model/role-place.ts';
import { isTailored } from '../../model/styles.ts';
import type { Usage } from '../../model/usage.ts';
import type { Refitted } from '../../output/result.ts';
import { exportsFor } from '../../solver/class-exports.ts';
import { declaredRoles } from '../../solver/declared-roles.ts';
import { offersOf } from '../../solver/offers.ts';
import { resolvePlan } from '../../solver/recipe.ts';
import { lacksAt, refit, withViews, type Refitting } from '../../solver/refit.ts';
import { findRolePlaces } from '../../usage/role-places.ts';
import { place } from '../../util/wording.ts';
import type { Overlay } from '../../workspace/program.ts';
import { faultText } from '../pipeline/refusal.ts';
import { transformPass, type Pass } from '../pipeline/runner.ts';
import type { LoadedProject, VerifyingProject } from '../project/loaded-project.ts';
import { analyzePlan } from '../project/plan-target.ts';
import { describeFits, retypeVerified, type Fits } from './retyping.ts';
import { basesNamed, subjectOf, targetOfUsage, wholeOf } from './subject.ts';
import { tailoredTypesOf, widenTailored } from './tailored.ts';

function rolePlacesOf(loaded: LoadedProject, plan: Plan, usage: Usage): RolePlace[] {
  const subject = subjectOf(loaded, targetOfUsage(loaded, usage), usage, plan.module);
  const names = declaredRoles(usage, plan).map(({ name }) => name);
  return findRolePlaces(loaded.index, subject.target, subject.bases, basesNamed(subject, names), {
    traced: true,
  });
}

function refittingFor(usage: Usage, plan: Plan): Refitting {
  const offers = offersOf(usage, plan).filter(({ name }) =>
    usage.bases.some((base) => base.name === name),
  );
  return withViews({ offers, whole: wholeOf(usage), stale: [] }, usage.bases);
}

/** Whether the code reads a member that a value's type lacks. Such code does not compile. */
export function needsWidening(loaded: LoadedProject, plan: Plan, usage: Usage): boolean {
  if (isTailored(plan)) {
    return tailoredTypesOf(loaded, plan).some(({ lacks }) => lacks.length);
  }
  const refitting = refittingFor(usage, plan);
  return (
    declaredRoles(usage, plan).length > 0 &&
    rolePlacesOf(loaded, plan, usage).some((rolePlace) => lacksAt(refitting, rolePlace).length)
  );
}

/** A role of a class is exported only once another file needs it, which may be now. */
function exportPasses(usage: Usage, plan: Plan, fits: Fits): Pass[] {
  const namings = [...fits].map(([rolePlace, { offers }]) => ({
    ...rolePlace,
    parts: offers.filter(({ isExportable }) => isExportable),
  }));
  const exported = exportsFor(usage, namings);
  const pass = () => transformPass(extractRoles, resolvePlan(usage, plan));
  return exported.length ? [{ ...pass(), part: { exported } }] : [];
}

export async function widen(
  loaded: VerifyingProject,
  plan: Plan,
): Promise<{ overlay: Overlay; widened: Refitted[] }> {
  if (isTailored(plan)) {
    return widenTailored(loaded, plan);
  }
  const { usage } = analyzePlan(loaded, plan);
  const rolePlaces = rolePlacesOf(loaded, plan, usage);
  const refitting = refittingFor(usage, plan);
  const { overlay, fits, held } = await retypeVerified(loaded, {
    title: 'Widening the consumers',
    usage,
    rolePlaces,
    refitting,
    passes: exportPasses(usage, plan, refit(rolePlaces, refitting, new Set())),
  });
  for (const [rolePlace, fault] of held) {
    const obstacle = fault.finding
      ? `your own tools would object near ${place(fault.at)}. Add the role by hand.`
      : `${place(fault.at)} hands it a value that lacks the role. ` +
        'Add the members there, and apply again.';
    loaded.warn(
      `${place(rolePlace)} needs another role, but is not widened: ${obstacle} ${faultText(fault)}`,
    );
  }
  return { overlay, widened: describeFits(fits) };
}
