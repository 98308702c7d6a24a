import type { SplitStyle } from '../model/styles.ts';
import type { Site, Usage } from '../model/usage.ts';
import { groupBy } from '../util/collections.ts';
import { escapingSites, inflowsOf, needsOf, unusedSites, type Inflow } from './needs.ts';
import { brandsOf, membersOf, offersOf, type Choices, type Offer } from './offers.ts';
import type { Constraints } from './outcome.ts';
import { ownerKey } from './tailor.ts';
import { usesWithRights, viewedBy, withRights, writable } from './views.ts';

/** The input of the solver, with the lookups that all its attempts share. It never changes. */
export interface Problem {
  usage: Usage;
  constraints: Constraints;
  style: SplitStyle;
  maxRolesPerSite: number;
  /** Their members include the rights to write. See `views.ts`. */
  offers: Offer[];
  /** All such rights. */
  rights: string[];
  /** The members that at least one offer has. */
  membersOnOffer: Set<string>;
  optionalMembers: Set<string>;
  /** The members that only make the type nominal, such as `_serviceBrand`. Every role has them. */
  brands: string[];
  sitesById: Map<string, Site>;
  /** For each site id, the flows that bring a value into that site. */
  inflows: Map<string, Inflow[]>;
  /** For each site id, the members that are read from its value, there or further on. */
  needs: Map<string, Set<string>>;
  /** The ids of the sites whose value may reach code that the analysis cannot follow. */
  escaping: Set<string>;
  /** The ids of the sites whose value nothing uses. */
  unused: Set<string>;
  /** In the style `owned`, the sites of each consumer by `ownerKey`. They share one interface. */
  sharers: Map<string, Site[]>;
}

export function problemOf(usage: Usage, plan: Choices, constraints: Constraints): Problem {
  const asPlanned = offersOf(usage, plan);
  const viewed = viewedBy(asPlanned);
  const offers = asPlanned.map((offer) => withRights(offer, viewed));
  const optionalMembers = usage.members.filter(({ optional }) => optional);
  const sites = usage.sites.map((site) => ({ ...site, uses: usesWithRights(site, viewed) }));
  const needs = needsOf({ ...usage, sites });
  return {
    usage,
    constraints,
    style: plan.style ?? 'roles',
    maxRolesPerSite: plan.maxRolesPerSite ?? Infinity,
    offers,
    rights: viewed.map(writable),
    membersOnOffer: new Set(membersOf(offers)),
    optionalMembers: new Set(optionalMembers.flatMap(({ name }) => [name, writable(name)])),
    brands: brandsOf(usage),
    sitesById: new Map(usage.sites.map((site) => [site.id, site])),
    inflows: inflowsOf(usage),
    needs,
    unused: unusedSites(usage, needs),
    escaping: escapingSites(usage),
    sharers: groupBy(plan.style === 'owned' ? usage.sites : [], ownerKey),
  };
}

/** The other sites that are to have the same owned interface as this one. */
export function sharersOf({ sharers }: Problem, site: Site): Site[] {
  const all = sharers.size ? (sharers.get(ownerKey(site)) ?? []) : [];
  return all.includes(site) ? all.filter((other) => other !== site) : [];
}

/** The problem in which these sites share an interface with no other. */
export const withoutSharing = (problem: Problem, sites: Site[]): Problem => ({
  ...problem,
  sharers: new Map(
    [...problem.sharers].map(([key, all]) => [key, all.filter((site) => !sites.includes(site))]),
  ),
});
