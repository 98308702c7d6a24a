// Gives new types to places that name roles already. Widening, reshaping and undoing all use it.
//
// A place keeps those of its roles that stay as they are. It gains roles for the members that it
// lacks, and for the members that it had through a role that changes or goes. What a place gains,
// the places that hand it a value must gain too, so this repeats until nothing changes:
//
//   function show(a: Reader) { a.get(); a.stats(); }   // `stats` is new here: Reader & Monitor
//   function save(b: Reader & Writer) { show(b); }     // must still fit `a`, so it gains Monitor
import type { RoleAtSite } from '../model/recipe.ts';
import type { Retyping, RolePlace } from '../model/role-place.ts';
import type { Base, Route, Usage } from '../model/usage.ts';
import { groupBy, unique } from '../util/collections.ts';
import { combine, cover, membersOf, type Offer } from './offers.ts';
import { typeArgumentsAt } from './type-arguments.ts';
import { usesWithRights, viewedBy, withRights, writable } from './views.ts';

/** The new type of a place: the intersection of `offers`. */
export interface Fit {
  offers: Offer[];
  /** If given, the type is a `Pick` of just these members. */
  picked?: string[];
  /** Whether the annotation goes, so that the field infers this type. */
  isInferred?: boolean;
}

export interface Refitting {
  /** The roles and composites that there will be afterwards. */
  offers: Offer[];
  /** The aggregate, for a place that needs a member that none of the offers has. */
  whole: Offer;
  /** The members that each role has today. */
  membersNow: Map<string, string[]>;
  /** The roles that change or go. */
  stale: string[];
  /** The fields that had no annotation before the migration, and are to lose it again. */
  inferred?: RolePlace[];
  /** The members that some role holds as a read-only view. See `withViews`. */
  viewed?: string[];
}

/**
 * Adds the members of `roles`, which are those of today. The right to write a viewed property
 * counts as a member, there and in the offers.
 */
export function withViews(refitting: Omit<Refitting, 'membersNow'>, roles: Base[]): Refitting {
  const viewed = viewedBy([...roles, ...refitting.offers]);
  return {
    ...refitting,
    viewed,
    offers: refitting.offers.map((offer) => withRights(offer, viewed)),
    whole: withRights(refitting.whole, viewed),
    membersNow: new Map(roles.map((role) => [role.name, withRights(role, viewed).members])),
  };
}

/** The members that the code reads or writes at a place, and that its roles do not allow. */
export function lacksAt(refitting: Refitting, place: RolePlace): string[] {
  const { lacks = [], writes } = place.value ?? {};
  const before = membersBefore(refitting, place);
  const rights = usesWithRights({ uses: [], writes }, refitting.viewed ?? []);
  return [...lacks, ...rights.filter((right) => !before.includes(right))];
}

const membersBefore = ({ membersNow }: Refitting, { roles }: RolePlace): string[] =>
  unique(roles.flatMap((name) => membersNow.get(name) ?? []));

const namesStaleRole = ({ stale }: Refitting, { roles }: RolePlace): boolean =>
  roles.some((name) => stale.includes(name));

/** The members that a place must be given roles for, before its flows are looked at. */
function ownRequirements(refitting: Refitting, place: RolePlace, isHeld: boolean): string[] {
  if (isHeld) {
    return membersBefore(refitting, place);
  }
  const { flows = [], isPinned = false } = place.value ?? {};
  const uses = usesWithRights(place.value ?? { uses: [] }, refitting.viewed ?? []);
  const lacks = lacksAt(refitting, place);
  if (!namesStaleRole(refitting, place)) {
    return lacks;
  }
  // If we cannot tell what is done with its value, it must not lose any member.
  const isFullyTraced = !isPinned && uses.length + flows.length > 0;
  return [...lacks, ...(isFullyTraced ? uses : membersBefore(refitting, place))];
}

function fitOf(
  refitting: Refitting,
  place: RolePlace,
  required: Set<string>,
  isHeld: boolean,
): Fit {
  const { offers, whole, stale } = refitting;
  const staying = offers.filter(({ name }) => place.roles.includes(name) && !stale.includes(name));
  const missing = [...required].filter((name) => !membersOf(staying).includes(name));
  const added = cover(missing, offers);
  const roles = added && offers.filter((offer) => staying.includes(offer) || added.includes(offer));
  const chosen = roles ? combine(roles, offers) : [whole];
  const fit = { offers: chosen, isInferred: !isHeld && refitting.inferred?.includes(place) };
  const rights = (refitting.viewed ?? []).map(writable);
  return isHeld && gainsMembers(refitting, place, fit)
    ? { ...fit, picked: membersBefore(refitting, place).filter((name) => !rights.includes(name)) }
    : fit;
}

function gainsMembers(refitting: Refitting, place: RolePlace, { offers }: Fit): boolean {
  const before = membersBefore(refitting, place);
  return membersOf(offers).some((name) => !before.includes(name));
}

/** Fits every place, and fits a place again whenever one that it flows into asks for more. */
function fitAll(
  places: RolePlace[],
  refitting: Refitting,
  held: Set<RolePlace>,
): Map<RolePlace, Fit> {
  const required = new Map(
    places.map((place) => [place, new Set(ownRequirements(refitting, place, held.has(place)))]),
  );
  const requiredAt = (place: RolePlace): Set<string> => required.get(place) ?? new Set();
  const inflows = groupBy(
    places
      .filter((from) => !held.has(from))
      .flatMap((from) => (from.value?.flows ?? []).map((to) => ({ from, to }))),
    ({ to }) => to,
  );

  const fits = new Map<RolePlace, Fit>();
  const pending = new Set(places);
  for (const place of pending) {
    pending.delete(place);
    const fit = fitOf(refitting, place, requiredAt(place), held.has(place));
    fits.set(place, fit);
    const offered = fit.picked ?? membersOf(fit.offers);
    const gained = offered.filter((name) => !membersBefore(refitting, place).includes(name));
    for (const { from } of inflows.get(place) ?? []) {
      // A source whose roles all stay has the members that this place had, and needs only the rest.
      const asked = namesStaleRole(refitting, from) ? offered : gained;
      for (const name of asked.filter((member) => !requiredAt(from).has(member))) {
        requiredAt(from).add(name);
        pending.add(from);
      }
    }
  }
  return fits;
}

function isChange(refitting: Refitting, place: RolePlace, fit: Fit): boolean {
  if (!namesStaleRole(refitting, place)) {
    return gainsMembers(refitting, place, fit);
  }
  const hasSameNames =
    fit.offers.length === place.roles.length &&
    fit.offers.every(({ name }) => place.roles.includes(name));
  return fit.picked !== undefined || !hasSameNames;
}

/** The new type of each place that changes. A `held` place keeps exactly the members it has. */
export function refit(
  places: RolePlace[],
  refitting: Refitting,
  held: Set<RolePlace>,
): Map<RolePlace, Fit> {
  const fits = fitAll(places, refitting, held);
  // Places that only hand the value around in a ring require nothing, and would get no type at all.
  const typeless = places.filter(
    (place) =>
      namesStaleRole(refitting, place) && !fits.get(place)?.offers.length && !held.has(place),
  );
  // A held place cannot fill one that has gained a member which it lacks.
  const unfillable = [...held].flatMap((from) => {
    const offered = membersBefore(refitting, from);
    const asksForMore = (to: RolePlace): boolean =>
      membersOf(fits.get(to)?.offers ?? []).some((name) => !offered.includes(name));
    return (from.value?.flows ?? []).filter((to) => !held.has(to) && asksForMore(to));
  });
  if (typeless.length || unfillable.length) {
    return refit(places, refitting, new Set([...held, ...typeless, ...unfillable]));
  }
  return new Map([...fits].filter(([place, fit]) => isChange(refitting, place, fit)));
}

/** How to name a new role, or a dependency's type that the file has no route to. */
export function routeToUnnamed({ aggregate }: Usage, name: string): Route {
  const { external } = aggregate;
  if (name === aggregate.name && external?.specifier) {
    return { via: 'import', name: external.exported, specifier: external.specifier };
  }
  // A new role is exported wherever the old ones were, so it is reached the way that they are.
  return { via: 'aggregate', name };
}

/** Says how the place is to name the types of its fit. */
export function retypingOf(usage: Usage, rolePlace: RolePlace, fit: Fit): Retyping {
  const { offers, picked, isInferred } = fit;
  if (isInferred && rolePlace.annotation) {
    return { rolePlace: { ...rolePlace, span: rolePlace.annotation, spare: [] }, parts: [] };
  }
  const parts = offers.map((offer): RoleAtSite => ({
    route: rolePlace.routes[offer.name] ?? routeToUnnamed(usage, offer.name),
    typeArguments:
      offer.name === usage.aggregate.name
        ? rolePlace.typeArguments
        : typeArgumentsAt(usage, rolePlace, offer),
  }));
  return { rolePlace, parts, picked };
}
