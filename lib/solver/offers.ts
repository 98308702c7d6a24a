// The types that a site can be given: the plan's roles and composites, and the bases that the aggregate has.
import type { Plan } from '../model/plan.ts';
import type { Mention, Usage } from '../model/usage.ts';
import { unique } from '../util/collections.ts';

export type Choices = Pick<Plan, 'roles' | 'composites' | 'exclude' | 'maxRolesPerSite'>;

export interface Offer {
  name: string;
  members: string[];
  /** Whether the migration declares or completes it. Otherwise it is there already. */
  isNew: boolean;
  composite: boolean;
}

export const brandsOf = (usage: Usage): string[] =>
  usage.members
    .filter((member) => member.brand && member.origin !== 'merged')
    .map(({ name }) => name);

export function offersOf(usage: Usage, plan: Choices): Offer[] {
  const settled = usage.bases.filter(
    ({ relation }) => relation !== 'draft' || usage.aggregate.external,
  );
  const offer = (name: string, members: string[], composite: boolean): Offer => {
    const existing = usage.bases.find((base) => base.name === name);
    return {
      name,
      composite,
      members: existing?.members ?? members,
      isNew: !existing || !settled.includes(existing) || existing.relation === 'composite',
    };
  };
  const roles = plan.roles.map(({ name, members }) =>
    offer(name, unique([...brandsOf(usage), ...members]), false),
  );
  const composites = plan.composites.map(({ name, roles: names }) =>
    offer(
      name,
      unique(roles.filter((role) => names.includes(role.name)).flatMap((role) => role.members)),
      true,
    ),
  );
  const planned = [...roles, ...composites];
  const others = settled.filter(
    ({ name, members }) => members.length && !planned.some((one) => one.name === name),
  );
  return [
    ...planned,
    ...others.map(({ name, members, relation }) => ({
      name,
      members,
      isNew: false,
      composite: relation === 'composite',
    })),
  ];
}

/** Whether the file of a mention can name the offered type. A dependency's roles are private to one package. */
export function isWithinReach(usage: Usage, mention: Mention, offer: Offer): boolean {
  if (Object.hasOwn(mention.routes, offer.name)) {
    return true;
  }
  return (
    offer.isNew &&
    !mention.shadowing?.includes(offer.name) &&
    (!usage.aggregate.external || mention.package === usage.aggregate.package)
  );
}

/** Puts composites in place of the offers that they combine. */
export function combine(chosen: Offer[], offers: Offer[]): Offer[] {
  let result = chosen;
  for (const composite of offers
    .filter((offer) => offer.composite)
    .sort((a, b) => b.members.length - a.members.length)) {
    const within = result.filter((offer) =>
      offer.members.every((name) => composite.members.includes(name)),
    );
    const isExact = composite.members.every((name) =>
      within.some((offer) => offer.members.includes(name)),
    );
    if (within.length > 1 && isExact) {
      result = result.flatMap((offer) =>
        offer === within[0] ? [composite] : within.includes(offer) ? [] : [offer],
      );
    }
  }
  return result;
}

/** The offers that give all the wanted members and least else, or nothing if some member is in none. */
export function cover(wanted: Iterable<string>, offers: Offer[]): Offer[] | undefined {
  const all = [...wanted];
  const missing = new Set(all);
  const plain = offers.filter((offer) => !offer.composite);
  const chosen = new Set<Offer>();
  while (missing.size) {
    let best: { offer: Offer; share: number; gain: number } | undefined;
    for (const offer of plain) {
      const gain = offer.members.reduce((total, name) => total + Number(missing.has(name)), 0);
      const share = gain / offer.members.length;
      if (gain && (!best || share > best.share || (share === best.share && gain > best.gain))) {
        best = { offer, share, gain };
      }
    }
    if (!best) {
      return undefined;
    }
    chosen.add(best.offer);
    for (const name of best.offer.members) {
      missing.delete(name);
    }
  }
  for (const offer of chosen) {
    const isSpare = offer.members.every(
      (name) =>
        !all.includes(name) ||
        [...chosen].some((other) => other !== offer && other.members.includes(name)),
    );
    if (isSpare) {
      chosen.delete(offer);
    }
  }
  return combine(
    plain.filter((offer) => chosen.has(offer)),
    offers,
  );
}

export const membersOf = (offers: Offer[]): string[] =>
  unique(offers.flatMap((offer) => offer.members));
