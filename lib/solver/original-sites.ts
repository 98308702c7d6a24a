// Matches today's tailored types with what the plan recorded before the migration.
import { parseMentionId } from '../model/ids.ts';
import type { Original } from '../model/plan.ts';
import type { TailoredPlace, TailoredType } from '../model/tailored-type.ts';
import type { Usage } from '../model/usage.ts';
import { unique } from '../util/collections.ts';

type OriginalSite = Original['sites'][number];

export const sitesIn = (original: Original | undefined, file: string): OriginalSite[] =>
  (original?.sites ?? []).filter(({ id }) => id.startsWith(`${file}#`));

/**
 * Whether the type was there before the migration. If mentions have come or gone around a
 * handwritten `Pick`, its position says nothing, and all the `Pick`s there count as handwritten.
 */
export function isHandwritten({ id }: TailoredType, original: Original | undefined): boolean {
  const now = parseMentionId(id);
  return (original?.handwritten ?? []).some((known) => {
    const then = parseMentionId(known);
    return known === id || (now && then?.path === now.path && then.total !== now.total);
  });
}

/** How the site at a place was written, if the plan has a record of that. */
export function originalAt(
  { id, file }: TailoredPlace,
  original: Original | undefined,
): OriginalSite | undefined {
  const now = parseMentionId(id);
  if (!now) {
    return sitesIn(original, file).find((site) => site.id === id);
  }
  // The id of a mention has the type's name in it, which the migration has changed.
  const alike = sitesIn(original, file).filter(
    (site) => parseMentionId(site.id)?.path === now.path,
  );
  return alike.find((site) => parseMentionId(site.id)?.position === now.position) ?? alike[0];
}

/** If a site has been renamed or added, the others in its file may still agree on the arguments. */
function recordedArguments(
  place: TailoredPlace,
  original: Original | undefined,
): string[] | undefined {
  const own = originalAt(place, original);
  const sites = own ? [own] : sitesIn(original, place.file);
  const choices = unique(sites.map(({ typeArguments = [] }) => typeArguments.join()));
  return choices.length === 1 ? (sites[0].typeArguments ?? []) : undefined;
}

/**
 * The aggregate's type arguments at a place of an owned interface, without trailing defaults. Those
 * that the interface does not take come from the plan's record. It is `undefined` if one is
 * unknown.
 */
export function typeArgumentsFor(
  { aggregate }: Usage,
  type: TailoredType,
  place: TailoredPlace,
  original: Original | undefined,
): string[] | undefined {
  const recorded = recordedArguments(place, original);
  const given = aggregate.typeParameters.map(({ name }, position) => {
    const own = type.typeParameters.indexOf(name);
    return own < 0 ? recorded?.at(position) : place.typeArguments.at(own);
  });
  const length = given.findLastIndex((text) => text !== undefined) + 1;
  const all = aggregate.typeParameters.map((one, position) => given[position] ?? one.default);
  return all.every((text) => text !== undefined) ? all.slice(0, length) : undefined;
}
