// A view is a property that a role holds as `readonly`, while the aggregate lets it be assigned.

export interface Viewing {
  members: string[];
  readonly?: string[];
}

const VIEW = /^readonly\s+(?=\S)/;

/** Reads a member as a user writes it: `theme`, or `readonly theme` for a view. */
export const parseMember = (written: string): { name: string; isView: boolean } => ({
  name: written.replace(VIEW, ''),
  isView: VIEW.test(written),
});

/** A role's members as a user would write them. */
export const writtenMembers = ({ members, readonly }: Viewing): string[] =>
  members.map((name) => (readonly?.includes(name) ? `readonly ${name}` : name));

/**
 * Moves each `readonly` from a role's members to its list of views. `known` are the aggregate's
 * members, one of which could have that word in its name.
 */
export function withViewsListed<Role extends Viewing>(role: Role, known: string[] = []): Role {
  const parsed = role.members.map((written) =>
    known.includes(written) ? { name: written, isView: false } : parseMember(written),
  );
  const views = [
    ...(role.readonly ?? []),
    ...parsed.filter(({ isView }) => isView).map(({ name }) => name),
  ];
  if (!views.length) {
    return role;
  }
  const members = [...new Set([...parsed.map(({ name }) => name), ...views])];
  return { ...role, members, readonly: members.filter((name) => views.includes(name)) };
}
