// Fits the places that name roles to what the code now asks of them, and to roles that have changed.
import type { Part } from '../model/recipe.ts';
import type { Retyping, RolePlace } from '../model/role-place.ts';
import type { Usage } from '../model/usage.ts';
import { groupBy, unique } from '../util/collections.ts';
import { combine, cover, membersOf, type Offer } from './offers.ts';
import { typeArgumentsAt } from './recipe.ts';

export interface Fit {
  offers: Offer[];
  /** Only these of their members. */
  picked?: string[];
}

export interface Refitting {
  /** The types that there will be, and the aggregate, for what none of them has. */
  offers: Offer[];
  whole: Offer;
  /** The members that each role has today. */
  membersNow: Map<string, string[]>;
  /** The roles that change or go. */
  stale: string[];
}

/**
 * The new type of each place that changes. A place keeps those of its roles that stay, and gains what it lacks and what
 * the places gain that its value flows into. A place that is `held` keeps exactly the members that it has.
 */
export function refit(
  rolePlaces: RolePlace[],
  { offers, whole, membersNow, stale }: Refitting,
  held: Set<RolePlace>,
): Map<RolePlace, Fit> {
  const had = (rolePlace: RolePlace): string[] =>
    unique(rolePlace.roles.flatMap((name) => membersNow.get(name) ?? []));
  const isStale = ({ roles }: RolePlace): boolean => roles.some((name) => stale.includes(name));
  const isTraced = ({ value }: RolePlace): boolean =>
    value !== undefined && !value.isPinned && value.uses.length + value.flows.length > 0;
  const asked = (rolePlace: RolePlace): string[] => {
    if (held.has(rolePlace)) {
      return had(rolePlace);
    }
    const { uses = [], lacks = [] } = rolePlace.value ?? {};
    return isStale(rolePlace)
      ? [...lacks, ...(isTraced(rolePlace) ? uses : had(rolePlace))]
      : lacks;
  };
  const wanted = new Map(rolePlaces.map((rolePlace) => [rolePlace, new Set(asked(rolePlace))]));
  const sources = groupBy(
    rolePlaces.flatMap((from) => (from.value?.flows ?? []).map((to) => ({ from, to }))),
    ({ to }) => to,
  );

  function fitOf(rolePlace: RolePlace): Fit {
    const kept = offers.filter(
      ({ name }) => rolePlace.roles.includes(name) && !stale.includes(name),
    );
    const missing = [...(wanted.get(rolePlace) ?? [])].filter(
      (name) => !membersOf(kept).includes(name),
    );

    const added = cover(missing, offers);
    const chosen = added
      ? combine(
          offers.filter((offer) => kept.includes(offer) || added.includes(offer)),
          offers,
        )
      : [whole];
    const isExact = membersOf(chosen).every((name) => had(rolePlace).includes(name));
    return { offers: chosen, ...(held.has(rolePlace) && !isExact && { picked: had(rolePlace) }) };
  }

  const fits = new Map<RolePlace, Fit>();
  const pending = new Set(rolePlaces);
  for (const rolePlace of pending) {
    pending.delete(rolePlace);
    const fit = fitOf(rolePlace);
    fits.set(rolePlace, fit);
    const offered = fit.picked ?? membersOf(fit.offers);
    for (const { from } of (sources.get(rolePlace) ?? []).filter((one) => !held.has(one.from))) {
      const theirs = wanted.get(from) ?? new Set();
      const before = theirs.size;
      for (const name of offered) {
        if (isStale(from) || !had(rolePlace).includes(name)) {
          theirs.add(name);
        }
      }
      if (theirs.size > before) {
        pending.add(from);
      }
    }
  }
  const isChanged = ([rolePlace, { offers: chosen, picked }]: [RolePlace, Fit]): boolean => {
    const names = chosen.map(({ name }) => name);
    if (!isStale(rolePlace)) {
      return membersOf(chosen).some((name) => !had(rolePlace).includes(name));
    }
    return (
      picked !== undefined ||
      names.length !== rolePlace.roles.length ||
      names.some((name) => !rolePlace.roles.includes(name))
    );
  };
  // Places that only hand the value around in a ring would be left with no type.
  const idle = rolePlaces.filter(
    (rolePlace) =>
      isStale(rolePlace) && !fits.get(rolePlace)?.offers.length && !held.has(rolePlace),
  );
  if (idle.length) {
    return refit(rolePlaces, { offers, whole, membersNow, stale }, new Set([...held, ...idle]));
  }
  return new Map([...fits].filter(isChanged));
}

/** A role that is new is exported wherever the old ones were, so it is named the way that they are. */
export function retypingOf(usage: Usage, rolePlace: RolePlace, { offers, picked }: Fit): Retyping {
  const { name, external } = usage.aggregate;
  const parts = offers.map((offer): Part => ({
    route:
      rolePlace.routes[offer.name] ??
      (offer.name === name && external?.specifier
        ? { via: 'import', name: external.exported, specifier: external.specifier }
        : { via: 'aggregate', name: offer.name }),
    typeArguments:
      offer.name === name ? rolePlace.typeArguments : typeArgumentsAt(usage, rolePlace, offer),
  }));
  return { rolePlace, parts, picked };
}
