// Stops `retire` where the aggregate cannot go, or where a member would go with it.
import type { Plan } from '../../model/plan.ts';
import type { RolePlace } from '../../model/role-place.ts';
import { isTailored } from '../../model/styles.ts';
import type { Usage } from '../../model/usage.ts';
import { onlyViewed } from '../../solver/views.ts';
import { unique } from '../../util/collections.ts';
import { InputError } from '../../util/errors.ts';
import { place, shortSeries } from '../../util/wording.ts';

export function refuseUnretirable(
  { aggregate: { name, kind, external } }: Usage,
  plan: Plan,
): void {
  if (isTailored(plan)) {
    throw new InputError(
      `The style "${plan.style}" leaves ${name} in place, so there is nothing to retire. ` +
        'Only roles can replace it.',
    );
  }
  if (external || kind === 'class') {
    const what = external ? "a dependency's type" : 'a class';
    throw new InputError(
      `${name} is ${what}, so it cannot be retired. Only your own interfaces and type aliases can.`,
    );
  }
}

export function refuseLosingMembers({ aggregate, members, bases }: Usage): void {
  const lost = members
    .filter(({ origin }) => origin !== 'inherited')
    .map(({ name }) => name)
    .filter(
      (name) =>
        onlyViewed(bases).includes(name) || !bases.some((base) => base.members.includes(name)),
    );
  if (lost.length) {
    throw new InputError(
      `${aggregate.name} still declares ${shortSeries(lost, 5)}, which would be lost. ` +
        'Move them into a role, or delete them first.',
    );
  }
}

/** A base such as `Omit<Base, 'id'>` has no name, so it is not among the types that are inlined. */
export function refuseThinnerTypes(
  { aggregate, members, bases }: Usage,
  places: RolePlace[],
): void {
  const lost = members
    .map(({ name }) => name)
    .filter(
      (name) => !bases.some((base) => base.relation === 'direct' && base.members.includes(name)),
    );
  if (lost.length && places.length) {
    throw new InputError(
      `${aggregate.name} inherits ${shortSeries(lost, 5)} from a type that is no role, ` +
        `so the code at ${shortSeries(unique(places.map(place)), 5)} would lose that. ` +
        `Give that type a name, and let ${aggregate.name} extend it by that name.`,
    );
  }
}
