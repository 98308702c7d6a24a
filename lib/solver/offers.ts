// An offer is a type that a site can be given in place of the aggregate: a role or a composite of
// the plan, or a base that the aggregate has already. A composite is a name for several roles.
import type { Plan } from '../model/plan.ts';
import { isTailored } from '../model/styles.ts';
import type { Base, Mention, Usage } from '../model/usage.ts';
import { unique } from '../util/collections.ts';
import { onlyViewed, viewsOf } from './views.ts';

/** The fields of a plan that the solver reads. */
export type Choices = Pick<Plan, 'roles' | 'composites' | 'exclude' | 'maxRolesPerSite' | 'style'>;

export interface Offer {
  name: string;
  members: string[];
  /** Those of the members that it holds as read-only views. */
  readonly?: string[];
  /** Whether the migration has yet to declare it, or to make the aggregate extend it. */
  isNew: boolean;
  composite: boolean;
  /** It is a planned role of a class, and gets exported wherever a site comes to need it. */
  isExportable?: boolean;
}

/** The members that only make the type nominal, such as `_serviceBrand`. Every role gets them. */
export const brandsOf = (usage: Usage): string[] =>
  usage.members
    .filter((member) => member.brand && member.origin !== 'merged')
    .map(({ name }) => name);

/**
 * The bases that need no more work. A draft is a role that the aggregate does not extend yet, but a
 * dependency's type never will, so there a draft is finished too.
 */
export const finishedBases = ({ bases, aggregate }: Usage): Base[] =>
  bases.filter(({ relation }) => relation !== 'draft' || aggregate.external);

export function offersOf(usage: Usage, plan: Choices): Offer[] {
  if (isTailored(plan)) {
    return [];
  }
  const finished = finishedBases(usage);
  const isOwnClass = usage.aggregate.kind === 'class' && !usage.aggregate.external;

  function plannedOffer(
    name: string,
    members: string[],
    views: string[],
    composite: boolean,
  ): Offer {
    const existing = usage.bases.find((base) => base.name === name);
    const readonly = existing ? existing.readonly : views;
    return {
      name,
      composite,
      members: existing?.members ?? members,
      ...(readonly?.length && { readonly }),
      ...(isOwnClass && existing?.file === usage.aggregate.file && { isExportable: true }),
      // The aggregate never extends a composite, so one that the plan lists counts as its own work.
      isNew: !existing || !finished.includes(existing) || existing.relation === 'composite',
    };
  }

  const roles = plan.roles.map((role) =>
    plannedOffer(
      role.name,
      unique([...brandsOf(usage), ...role.members]),
      viewsOf(usage, role),
      false,
    ),
  );
  const composites = plan.composites.map((composite) => {
    const combined = roles.filter(({ name }) => composite.roles.includes(name));
    return plannedOffer(composite.name, membersOf(combined), onlyViewed(combined), true);
  });
  const planned = [...roles, ...composites];
  const otherBases = finished
    .filter(({ name, members }) => members.length && !planned.some((one) => one.name === name))
    .map(({ name, members, readonly, relation }) => ({
      name,
      members,
      ...(readonly && { readonly }),
      isNew: false,
      composite: relation === 'composite',
    }));
  return [...planned, ...otherBases];
}

/** The offers that the aggregate itself extends, without composites and the bases of its bases. */
export function directRoles(usage: Usage, offers: Offer[]): Offer[] {
  const indirect = usage.bases.filter(({ relation }) => relation === 'indirect');
  return offers.filter(
    ({ name, composite }) => !composite && !indirect.some((base) => base.name === name),
  );
}

/**
 * Whether the offered type can be named where the mention stands. The roles of a dependency's type
 * are declared in one package, and are private to it.
 */
export function isWithinReach(usage: Usage, mention: Mention, offer: Offer): boolean {
  if (Object.hasOwn(mention.routes, offer.name)) {
    return true;
  }
  return (
    (offer.isNew || offer.isExportable === true) &&
    !mention.shadowing?.includes(offer.name) &&
    (!usage.aggregate.external || mention.package === usage.aggregate.package)
  );
}

/** Puts each composite in place of the chosen offers that make it up exactly, largest first. */
export function combine(chosen: Offer[], offers: Offer[]): Offer[] {
  const composites = offers
    .filter(({ composite }) => composite)
    .sort((a, b) => b.members.length - a.members.length);
  let result = chosen;
  for (const composite of composites) {
    const within = result.filter(({ members }) =>
      members.every((name) => composite.members.includes(name)),
    );
    const isExact = composite.members.every((name) =>
      within.some(({ members }) => members.includes(name)),
    );
    if (within.length > 1 && isExact) {
      const [first, ...others] = within;
      result = result
        .filter((offer) => !others.includes(offer))
        .map((offer) => (offer === first ? composite : offer));
    }
  }
  return result;
}

/** The offer with the largest share of missing members. Among equals, the one with most of them. */
function bestOfferFor(missing: Set<string>, offers: Offer[]): Offer | undefined {
  let best: { offer: Offer; share: number; gain: number } | undefined;
  for (const offer of offers) {
    const gain = offer.members.reduce((total, name) => total + Number(missing.has(name)), 0);
    const share = gain / offer.members.length;
    if (gain && (!best || share > best.share || (share === best.share && gain > best.gain))) {
      best = { offer, share, gain };
    }
  }
  return best?.offer;
}

/**
 * Chooses offers that have all the wanted members and few others. The choice is greedy, so it is
 * small but not always the smallest. Returns `undefined` if some member is in no offer.
 */
export function cover(wanted: Iterable<string>, offers: Offer[]): Offer[] | undefined {
  const wantedNames = [...wanted];
  const missing = new Set(wantedNames);
  const roles = offers.filter(({ composite }) => !composite);
  const chosen = new Set<Offer>();
  while (missing.size) {
    const best = bestOfferFor(missing, roles);
    if (!best) {
      return undefined;
    }
    chosen.add(best);
    for (const name of best.members) {
      missing.delete(name);
    }
  }
  // Where roles overlap, later choices can make an earlier one needless.
  for (const offer of chosen) {
    const isInAnother = (name: string): boolean =>
      [...chosen].some((other) => other !== offer && other.members.includes(name));
    if (offer.members.every((name) => !wantedNames.includes(name) || isInAnother(name))) {
      chosen.delete(offer);
    }
  }
  const inPlanOrder = roles.filter((offer) => chosen.has(offer));
  return combine(inPlanOrder, offers);
}

export const membersOf = (offers: Offer[]): string[] =>
  unique(offers.flatMap((offer) => offer.members));
