// Decides what becomes of the members that no word picks out, and of the roles that no site would
// name.
import type { Role } from '../model/plan.ts';
import type { Member, Usage } from '../model/usage.ts';
import { cover, offersOf } from '../solver/offers.ts';
import { solve } from '../solver/solve.ts';
import { claimName, isNamedAsRole, type Convention } from './convention.ts';
import { remainderName } from './naming.ts';
import { keepsItsMembers } from './placing.ts';

/**
 * The remainder is one role for the members that are in no other. Without it, a site that needs one
 * of those members could not narrow. The list is empty if no member is left.
 */
export function remainderOf(
  members: Member[],
  roles: Role[],
  convention: Convention,
  taken: Set<string>,
): Role[] {
  const placed = new Set(roles.flatMap((role) => role.members));
  const rest = members.map(({ name }) => name).filter((name) => !placed.has(name));
  if (!rest.length) {
    return [];
  }
  return [
    {
      name: claimName([remainderName(convention)], taken, convention),
      members: rest,
      remainder: true,
    },
  ];
}

/**
 * Whether the aggregate has bases that may be roles from an earlier run. Such a base is in a file
 * where roles go, and is named after the aggregate.
 */
export function isSplitInPart(
  { aggregate, bases }: Usage,
  convention: Convention,
  module: string | undefined,
): boolean {
  const homes = [aggregate.file, aggregate.external?.module, module];
  return bases.some(
    ({ name, file, relation }) =>
      relation !== 'indirect' && homes.includes(file) && isNamedAsRole(name, convention),
  );
}

/**
 * The roles that are worth declaring. A named role of an interface always is, because the interface
 * is made of its roles. A remainder, or a role of a class, is worth it only if something would name
 * it. Otherwise its members stay on the aggregate.
 *
 * A second run sees only the members that stayed, and must not make roles of them. So an interface
 * that is split in part gets more roles only if a site would name one.
 */
export function rolesInUse(
  usage: Usage,
  roles: Role[],
  maxRolesPerSite: number,
  isInPart: boolean,
): Role[] {
  const choices = { roles, composites: [], exclude: [], maxRolesPerSite };
  // This solves with `inject`, because the roles must not depend on when that flag is passed.
  const outcomes = solve(usage, choices, { inject: true });
  const offers = offersOf(usage, choices);
  const ofLookups = (usage.lookups ?? []).flatMap(({ uses }) => cover(uses, offers) ?? []);
  const used = new Set(
    [...outcomes.flatMap(({ parts }) => parts), ...ofLookups].map(({ name }) => name),
  );
  const inUse = roles.filter(({ name }) => used.has(name));
  if (keepsItsMembers(usage) || (!inUse.length && isInPart)) {
    return inUse;
  }

  // An implementer that stubs a whole role can shed that role only if the other roles hold all that
  // it supports.
  const canShed = usage.implementers.some(({ stubs }) =>
    roles.some(
      ({ members, remainder }) =>
        !remainder && members.every((name) => stubs.some(({ member }) => member === name)),
    ),
  );
  // If a site needs every role, the remainder is declared too. Otherwise a second run could split
  // the remaining members into roles and narrow that site, and a second run must change nothing.
  const someNeedAll = outcomes.some(({ kept }) => kept?.code === 'needs-everything');
  return roles.filter(
    ({ name, members, remainder }) =>
      !remainder || canShed || (someNeedAll && members.length > 1) || used.has(name),
  );
}
