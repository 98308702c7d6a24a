// Stops `retire` where the aggregate cannot go, or where a member would go with it.
import { ts } from 'ts-morph';
import type { Plan } from '../../model/plan.ts';
import type { RolePlace } from '../../model/role-place.ts';
import { isTailored } from '../../model/styles.ts';
import type { Usage } from '../../model/usage.ts';
import type { Offer } from '../../solver/offers.ts';
import { onlyViewed, viewedBy } from '../../solver/views.ts';
import { codeLineAt } from '../../usage/locations.ts';
import type { ProgramIndex } from '../../usage/program-index.ts';
import { mentionsOf } from '../../usage/sites/mentions.ts';
import { nameOf } from '../../usage/syntax.ts';
import { unique } from '../../util/collections.ts';
import { InputError, RefusedError } from '../../util/errors.ts';
import { place, shortSeries } from '../../util/wording.ts';
import { basesNamed, type Subject } from './subject.ts';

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

/** An interface cannot extend both a view and its writable twin, unless it declares that member. */
export function refuseExtendingViews(index: ProgramIndex, subject: Subject, offers: Offer[]): void {
  const { name, declaration } = subject.target;
  const roles = basesNamed(
    subject,
    offers.map((offer) => offer.name),
  );
  const twins = viewedBy(roles).filter((member) => !onlyViewed(roles).includes(member));
  const clashes = ({ parent }: ts.Node): boolean => {
    const heir = parent.parent;
    return (
      ts.isHeritageClause(parent) &&
      ts.isInterfaceDeclaration(heir) &&
      twins.some((twin) => !heir.members.some((member) => nameOf(member) === twin))
    );
  };
  const places = mentionsOf(index, declaration)
    .filter(clashes)
    .map((mention) => place(codeLineAt(index, mention)));
  if (places.length) {
    throw new RefusedError(
      `Nothing was written. The interface at ${shortSeries(places, 5)} cannot extend all the ` +
        `roles of ${name}, because only some have ${shortSeries(twins, 5)} as readonly. ` +
        'Add --composite <Name>, so that it extends one type.',
    );
  }
}
