// Decides what becomes of the tailored types that the code has, when it is widened or undone.
//
// A type gains the members that its code has come to need. What it gains, each type that hands it a
// value must gain too, so this repeats until nothing grows:
//
//   function count(a: Pick<Store, 'list'>) { a.list(); a.get(); }   // gains `get`
//   function copy(b: Pick<Store, 'list' | 'put'>) { count(b); }     // must fit `a`: gains it too
import type { Original } from '../model/plan.ts';
import type { TailoredPlace, TailoredType } from '../model/tailored-type.ts';
import type { Usage } from '../model/usage.ts';
import { reachable } from '../util/collections.ts';
import { canOwn } from './owned.ts';
import { hasPlainKey, shareIfMost, tailoredMembers } from './tailor.ts';

/** A type either gains some members, or gives way to the aggregate. */
export type Retailoring = { kind: 'gains'; members: string[] } | { kind: 'whole' };

export const WHOLE: Retailoring = { kind: 'whole' };

function growthOf(usage: Usage, type: TailoredType, wanted: Set<string>): Retailoring {
  const members = tailoredMembers(usage, type.style, [...type.members, ...wanted]).filter(
    ({ name, brand }) => !brand || type.members.includes(name) || wanted.has(name),
  );
  const gained = members.filter(({ name }) => !type.members.includes(name));
  const canWrite = gained.every((member) =>
    type.style === 'pick' ? hasPlainKey(member) : canOwn(usage, type.file, member),
  );
  // A private member of a class is not among those of the analysis. Only the class itself has it.
  const arePublic = [...wanted].every((name) => usage.members.some((one) => one.name === name));
  const isAsGoodAsWhole =
    usage.members.every((member) => member.optional || members.includes(member)) &&
    shareIfMost(usage, members) !== undefined;
  return canWrite && arePublic && (!isAsGoodAsWhole || type.obstacle)
    ? { kind: 'gains', members: gained.map(({ name }) => name) }
    : WHOLE;
}

/** The types that must change, so that each has what it lacks. A `held` type stays as it is. */
export function widenings(
  usage: Usage,
  types: TailoredType[],
  held: Set<TailoredType>,
): Map<TailoredType, Retailoring> {
  const changes = new Map<TailoredType, Retailoring>();
  const free = types.filter((type) => !held.has(type));
  for (const type of free) {
    const downstream = reachable([type], ({ flows }) => flows.filter((one) => !held.has(one)));
    const lacking = [...downstream].flatMap(({ lacks }) => lacks);
    const wanted = new Set(lacking.filter((name) => !type.members.includes(name)));
    const change = wanted.size ? growthOf(usage, type, wanted) : undefined;
    if (change && !(change === WHOLE && type.obstacle)) {
      changes.set(type, change);
    }
  }
  // Only the aggregate is sure to fit the aggregate.
  const sourcesOf = (to: TailoredType): TailoredType[] =>
    free.filter(({ flows, obstacle }) => !obstacle && flows.includes(to));
  const whole = [...changes].filter(([, change]) => change === WHOLE).map(([type]) => type);
  for (const type of reachable(whole, sourcesOf)) {
    changes.set(type, WHOLE);
  }
  return changes;
}

/** The id of a mention without its position among its twins, which is what follows the colon. */
const withoutPosition = (id: string): string => id.replace(/:\d+\/\d+$/, '');

const twinsIn = (id: string): string | undefined => /:\d+\/(\d+)$/.exec(id)?.[1];

/**
 * Whether the type was there before the migration. If mentions have come or gone around a
 * handwritten `Pick`, its position says nothing, and all the `Pick`s there count as handwritten.
 */
export const isHandwritten = ({ id }: TailoredType, original: Original | undefined): boolean =>
  (original?.handwritten ?? []).some(
    (known) =>
      known === id ||
      (withoutPosition(known) === withoutPosition(id) && twinsIn(known) !== twinsIn(id)),
  );

/** How the site at a place was written, if the plan has a record of that. */
export function originalAt(
  { id }: TailoredPlace,
  original: Original | undefined,
): Original['sites'][number] | undefined {
  // The id of a mention has the type's name in it, which the migration has changed.
  const withoutName = (one: string): string => one.replace(/~[^~]*(?=:\d+\/\d+$)/, '~');
  const alike = (original?.sites ?? []).filter(
    (site) => withoutPosition(withoutName(site.id)) === withoutPosition(withoutName(id)),
  );
  return alike.find((site) => withoutName(site.id) === withoutName(id)) ?? alike[0];
}

/**
 * The aggregate's type arguments at a place of an owned interface. Those that the interface does
 * not take come from the plan's record. Trailing defaults are left out.
 */
export function typeArgumentsFor(
  { aggregate }: Usage,
  type: TailoredType,
  place: TailoredPlace,
  original: Original | undefined,
): string[] {
  const recorded = originalAt(place, original)?.typeArguments ?? [];
  const all = aggregate.typeParameters.map((parameter, position) => {
    const own = type.typeParameters.indexOf(parameter.name);
    const given = own < 0 ? recorded.at(position) : place.typeArguments.at(own);
    const constraint = /^\S+\s+extends\s+([^]*)/.exec(parameter.text)?.[1];
    return {
      text: given ?? parameter.default ?? constraint ?? 'unknown',
      isNeeded: given !== undefined || parameter.default === undefined,
    };
  });
  return all.slice(0, all.findLastIndex(({ isNeeded }) => isNeeded) + 1).map(({ text }) => text);
}
