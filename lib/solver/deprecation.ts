// Decides whether the aggregate gets a `@deprecated` tag, and which types the tag points to.
import type { Plan } from '../model/plan.ts';
import type { Usage } from '../model/usage.ts';
import { count, place, shortSeries } from '../util/wording.ts';
import type { Claim } from './clean-ups.ts';
import { membersOf, type Offer } from './offers.ts';
import type { Constraints, Outcome } from './outcome.ts';
import { onlyViewed } from './views.ts';

/** Why the roles cannot stand in for the aggregate. The text follows "Not deprecated: ". */
export function whyStillNeeded(
  { aggregate, members, sites }: Usage,
  offers: Offer[],
): string | undefined {
  if (aggregate.external) {
    return 'it belongs to a dependency';
  }
  if (aggregate.kind === 'class') {
    return 'it is a class, which is still needed to make instances';
  }
  const annotated = sites.filter(({ inferred }) => !inferred);
  if (annotated.some(({ pins }) => pins.some(({ code }) => code === 'role-unreachable'))) {
    return 'the way that it is exported gives consumers no way to its roles';
  }
  if (sites.some(({ pins }) => pins.some(({ code }) => code === 'other-build'))) {
    return 'another build has another type in its place, so shared code cannot name the roles';
  }
  if (!offers.length) {
    return 'it has no roles';
  }
  const onOffer = membersOf(offers);
  const left = members
    .filter(({ name, origin }) => origin !== 'inherited' && !onOffer.includes(name))
    .map(({ name }) => name);
  if (left.length) {
    return `${shortSeries(left, 5)} ${left.length === 1 ? 'is' : 'are'} in no role`;
  }
  const unwritable = onlyViewed(offers);
  return unwritable.length ? `no role can write ${shortSeries(unwritable, 5)}` : undefined;
}

/** A pin with this id holds the deprecation back. */
export const DEPRECATION_ID = '@deprecated';

const HOW_TO_INSIST = '`migrate` or `apply` with `--until deprecate` adds the tag all the same';

/** Why the tag is held back, if one of the project's own tools has objected to it. */
export function whyHeldBack({ extraPins }: Constraints): string | undefined {
  const pin = extraPins?.get(DEPRECATION_ID);
  return pin && `${pin.detail} would object, as at ${place(pin.at)}. ${HOW_TO_INSIST}`;
}

/**
 * Where the linter forbids deprecated types, the tag would turn each remaining use into an error.
 */
export function whyLinterObjects(
  usage: Usage,
  outcomes: Outcome[],
  claims: Claim[],
): string | undefined {
  const moved = new Set(claims.map(({ implementer }) => implementer));
  const remainingUses = [
    ...outcomes.filter(({ kept, site }) => kept && !site.inferred),
    ...usage.implementers.filter((implementer) => implementer.claims && !moved.has(implementer)),
    ...usage.otherUses,
    ...usage.barrels,
  ];
  if (!usage.lintsDeprecated || usage.aggregate.deprecated || !remainingUses.length) {
    return undefined;
  }
  const uses = count(remainingUses.length, 'use');
  return `your linter would refuse the ${uses} that must stay. ${HOW_TO_INSIST}`;
}

/**
 * The names for the tag: the plan's roles. If the plan has none, the aggregate's direct bases are
 * taken for its roles, and preferably just those that are declared in its own file.
 */
export function successorsOf({ aggregate, bases }: Usage, plan: Plan): string[] {
  if (plan.roles.length) {
    return plan.roles.map(({ name }) => name);
  }
  const direct = bases.filter(({ relation }) => relation === 'direct');
  const beside = direct.filter(({ file }) => file === aggregate.file);
  return (beside.length ? beside : direct).map(({ name }) => name);
}
