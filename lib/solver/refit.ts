// Fits the places that name roles to what the code now asks of them, and to roles that have changed.
import type { Naming, Retyping } from '../model/naming.ts';
import type { Part } from '../model/recipe.ts';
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
export function refit(namings: Naming[], { offers, whole, membersNow, stale }: Refitting, held: Set<Naming>): Map<Naming, Fit> {
  const had = (naming: Naming): string[] => unique(naming.roles.flatMap((name) => membersNow.get(name) ?? []));
  const isStale = ({ roles }: Naming): boolean => roles.some((name) => stale.includes(name));
  const isTraced = ({ value }: Naming): boolean =>
    value !== undefined && !value.isPinned && value.uses.length + value.flows.length > 0;
  const asked = (naming: Naming): string[] => {
    if (held.has(naming)) return had(naming);
    const { uses = [], lacks = [] } = naming.value ?? {};
    return isStale(naming) ? [...lacks, ...(isTraced(naming) ? uses : had(naming))] : lacks;
  };
  const wanted = new Map(namings.map((naming) => [naming, new Set(asked(naming))]));
  const sources = groupBy(
    namings.flatMap((from) => (from.value?.flows ?? []).map((to) => ({ from, to }))),
    ({ to }) => to,
  );

  function fitOf(naming: Naming): Fit {
    const kept = offers.filter(({ name }) => naming.roles.includes(name) && !stale.includes(name));
    const missing = [...(wanted.get(naming) ?? [])].filter((name) => !membersOf(kept).includes(name));

    const added = cover(missing, offers);
    const chosen = added
      ? combine(
          offers.filter((offer) => kept.includes(offer) || added.includes(offer)),
          offers,
        )
      : [whole];
    const isExact = membersOf(chosen).every((name) => had(naming).includes(name));
    return { offers: chosen, ...(held.has(naming) && !isExact && { picked: had(naming) }) };
  }

  const fits = new Map<Naming, Fit>();
  const pending = new Set(namings);
  for (const naming of pending) {
    pending.delete(naming);
    const fit = fitOf(naming);
    fits.set(naming, fit);
    const offered = fit.picked ?? membersOf(fit.offers);
    for (const { from } of (sources.get(naming) ?? []).filter((one) => !held.has(one.from))) {
      const theirs = wanted.get(from) ?? new Set();
      const before = theirs.size;
      for (const name of offered) if (isStale(from) || !had(naming).includes(name)) theirs.add(name);
      if (theirs.size > before) pending.add(from);
    }
  }
  const isChanged = ([naming, { offers: chosen, picked }]: [Naming, Fit]): boolean => {
    const names = chosen.map(({ name }) => name);
    if (!isStale(naming)) return membersOf(chosen).some((name) => !had(naming).includes(name));
    return picked !== undefined || names.length !== naming.roles.length || names.some((name) => !naming.roles.includes(name));
  };
  // Places that only hand the value around in a ring would be left with no type.
  const idle = namings.filter((naming) => isStale(naming) && !fits.get(naming)?.offers.length && !held.has(naming));
  if (idle.length) return refit(namings, { offers, whole, membersNow, stale }, new Set([...held, ...idle]));
  return new Map([...fits].filter(isChanged));
}

/** A role that is new is exported wherever the old ones were, so it is named the way that they are. */
export function retypingOf(usage: Usage, naming: Naming, { offers, picked }: Fit): Retyping {
  const { name, external } = usage.aggregate;
  const parts = offers.map((offer): Part => ({
    route:
      naming.routes[offer.name] ??
      (offer.name === name && external?.specifier
        ? { via: 'import', name: external.exported, specifier: external.specifier }
        : { via: 'aggregate', name: offer.name }),
    typeArguments: offer.name === name ? naming.typeArguments : typeArgumentsAt(usage, naming, offer),
  }));
  return { naming, parts, picked };
}
