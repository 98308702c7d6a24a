// Decides what becomes of the tailored types that the code has, when it is widened or undone.
//
// A type gains the members that its code has come to need. What it gains, each type that hands it a
// value must gain too, however many steps lie between them:
//
//   function count(a: Pick<Store, 'list'>) { a.list(); a.get(); }   // gains `get`
//   function copy(b: Pick<Store, 'list' | 'put'>) { count(b); }     // must fit `a`: gains it too
import type { TailoredType } from '../model/tailored-type.ts';
import type { Usage } from '../model/usage.ts';
import { reachable } from '../util/collections.ts';
import { canTailor } from './owned.ts';
import { shareIfMost, tailoredMembers } from './tailor.ts';

/** A type either gains some members, or gives way to the aggregate. */
export type Retailoring = { kind: 'gains'; members: string[] } | { kind: 'whole' };

export const WHOLE: Retailoring = { kind: 'whole' };

function growthOf(usage: Usage, type: TailoredType, wanted: Set<string>): Retailoring {
  const members = tailoredMembers(usage, type.style, [...type.members, ...wanted]).filter(
    ({ name, brand }) => !brand || type.members.includes(name) || wanted.has(name),
  );
  const gained = members.filter(({ name }) => !type.members.includes(name));
  const canWrite = gained.every((member) => canTailor(usage, type.style, type.file, member));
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
