// Adds a role where a narrowed consumer has come to need it, and wherever its value comes from.
import type { Plan } from '../../model/plan.ts';
import type { RolePlace } from '../../model/role-place.ts';
import type { Usage } from '../../model/usage.ts';
import type { Refitted } from '../../output/result.ts';
import { declaredRoles } from '../../solver/declared-roles.ts';
import { offersOf } from '../../solver/offers.ts';
import { findTarget } from '../../usage/aggregate/target.ts';
import { findRolePlaces } from '../../usage/role-places.ts';
import { place } from '../../util/wording.ts';
import type { Overlay } from '../../workspace/program.ts';
import { faultText } from '../pipeline/verify-and-pin.ts';
import type { LoadedProject, VerifyingProject } from '../project/loaded-project.ts';
import { analyzePlan } from '../project/plan-target.ts';
import { describeFits, retypeVerified, subjectOf, wholeOf } from './retyping.ts';

function rolePlacesOf(loaded: LoadedProject, plan: Plan, usage: Usage): RolePlace[] {
  const { target, bases } = subjectOf(
    loaded,
    findTarget(loaded.index, `${usage.aggregate.file}#${usage.aggregate.name}`),
    usage,
    plan.module,
  );
  const declared = declaredRoles(usage, plan).map(({ name }) => name);
  const roles = bases.filter(({ name }) => declared.includes(name));
  return findRolePlaces(loaded.index, target, bases, roles, true);
}

/** Whether any value is asked for a member that its roles lack. Such code does not compile. */
export const needsWidening = (loaded: LoadedProject, plan: Plan, usage: Usage): boolean =>
  declaredRoles(usage, plan).length > 0 &&
  rolePlacesOf(loaded, plan, usage).some(({ value }) => value?.lacks.length);

export async function widen(
  loaded: VerifyingProject,
  plan: Plan,
): Promise<{ overlay: Overlay; widened: Refitted[] }> {
  const { usage } = analyzePlan(loaded, plan);
  const offers = offersOf(usage, plan).filter(({ name }) =>
    usage.bases.some((base) => base.name === name),
  );
  const membersNow = new Map(usage.bases.map(({ name, members }) => [name, members]));
  const { overlay, fits, held } = await retypeVerified(loaded, {
    title: 'Widening the consumers',
    usage,
    rolePlaces: rolePlacesOf(loaded, plan, usage),
    refitting: { offers, whole: wholeOf(usage), membersNow, stale: [] },
    passes: [],
  });
  for (const [rolePlace, fault] of held) {
    loaded.warn(
      `${place(rolePlace)} needs another role, but is not widened: ${place(fault.at)} hands it a value that lacks the role. Add the members there, and apply again. ${faultText(fault)}`,
    );
  }
  return { overlay, widened: describeFits(fits) };
}
