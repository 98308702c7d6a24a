// Tailors a type to one site, for the styles `pick` and `owned`. There is no choice among offers
// here: the type has the members that the site requires, and no others.
import { ownerOfSite, pickLabel, type SplitStyle } from '../model/styles.ts';
import type { Member, Pin, Site, Usage } from '../model/usage.ts';
import { reachable } from '../util/collections.ts';
import { brandsOf, type Offer } from './offers.ts';
import { codeLineOf } from './outcome.ts';

/** The pins that a site has when it is to get a tailored type. */
function pinsWhenTailored({ aggregate }: Usage, site: Site): Pin[] {
  const at = codeLineOf(site);
  // These styles leave the aggregate as it is, even in the private parts of a class.
  if (site.file === aggregate.file && site.consumer === aggregate.name) {
    return [{ code: 'aggregate-member', at }];
  }
  if (site.inOwnedCopy) {
    return [{ code: 'fixed-signature', at, detail: 'it is part of a copied signature' }];
  }
  // An annotation reaches the aggregate already, and needs no way to a role.
  return site.pins.filter(({ code }) => code !== 'role-unreachable' || site.inferred);
}

/**
 * A site that says `Pick<Store, 'get'>` is narrow already, so these styles have no outcome for it.
 */
export const sitesToTailor = (usage: Usage): Site[] =>
  usage.sites
    .filter(({ picks }) => !picks)
    .map((site) => ({ ...site, pins: pinsWhenTailored(usage, site) }));

/** The sites with the same key belong to one consumer, and share its interface if they can. */
export const ownerKey = (site: Site): string => `${site.file}#${ownerOfSite(site)}`;

/**
 * A signature has no key, a computed key other than `[Symbol.x]` would need an import, and the
 * analysis does not tell the key `0` from `'0'`.
 */
export const hasPlainKey = ({ name, kind }: Member): boolean =>
  kind !== 'signature' &&
  !/^\d+$/.test(name) &&
  (!name.startsWith('[') || name.startsWith('[Symbol.'));

/**
 * The members of a tailored type, in the aggregate's order. Like a role, it has the brands. A copy
 * of a member also needs those that its type reads through `this`.
 */
export function tailoredMembers(
  usage: Usage,
  style: SplitStyle,
  required: Iterable<string>,
): Member[] {
  const readBy = (name: string): string[] =>
    style === 'owned' ? (usage.members.find((one) => one.name === name)?.reads ?? []) : [];
  const wanted = reachable([...required, ...brandsOf(usage)], readBy);
  return usage.members.filter(({ name }) => wanted.has(name));
}

/** If a list has more than half of the members, this says how many: "5 of 8". */
export function shareIfMost(usage: Usage, members: Member[]): string | undefined {
  const [listed, all] = [members, usage.members].map(
    (list) => list.filter(({ brand }) => !brand).length,
  );
  return listed * 2 > all ? `${listed} of ${all}` : undefined;
}

/** An owned interface has this name only until all sites are solved. See `owned.ts`. */
export const tailoredOffer = ({ aggregate }: Usage, members: string[]): Offer => ({
  name: pickLabel(aggregate.name, members),
  members,
  isNew: true,
  composite: false,
});
