// Lets the solver tell a read-only view of a property from the property itself, without knowing of
// views. The right to write a viewed property counts as one more member, `writable theme`:
//
//   SettingsReader   readonly theme        has   theme
//   SettingsWriter   theme, save           has   theme, writable theme, save
//
// A site that assigns `theme` requires both, so only the Writer covers it, and that requirement
// travels along the flows like any other.
import type { Usage } from '../model/usage.ts';
import type { Viewing } from '../model/views.ts';
import { unique } from '../util/collections.ts';

export const writable = (member: string): string => `writable ${member}`;

/** The members that at least one of the types holds as a view. */
export const viewedBy = (types: Viewing[]): string[] =>
  unique(types.flatMap(({ readonly = [] }) => readonly));

/** The type with the right to write each `viewed` member that it does not hold as a view. */
export function withRights<T extends Viewing>(type: T, viewed: string[]): T {
  const { members, readonly = [] } = type;
  const own = viewed.filter((name) => members.includes(name) && !readonly.includes(name));
  return own.length ? { ...type, members: [...members, ...own.map(writable)] } : type;
}

/** What a site uses, with the rights that it needs. */
export const usesWithRights = (
  { uses, writes = [] }: { uses: string[]; writes?: string[] },
  viewed: string[],
): string[] => [...uses, ...writes.filter((name) => viewed.includes(name)).map(writable)];

/** A role's views. A `readonly` that the aggregate has too changes nothing, and does not count. */
export const viewsOf = ({ members }: Usage, { readonly = [] }: Viewing): string[] =>
  readonly.filter((name) => members.some((member) => member.name === name && !member.readonly));

/** The members that the types together hold as views, because none of them can write those. */
export const onlyViewed = (types: Viewing[]): string[] =>
  viewedBy(types).filter((name) =>
    types.every(({ members, readonly }) => !members.includes(name) || readonly?.includes(name)),
  );
