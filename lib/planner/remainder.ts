// What becomes of the members that no word picks out, and of roles that no site would name.
import type { Role } from '../model/plan.ts';
import type { Member, Usage } from '../model/usage.ts';
import { cover, offersOf } from '../solver/offers.ts';
import { solve } from '../solver/solve.ts';
import { claimName, isNamedAsRole, type Convention } from './convention.ts';
import { remainderName } from './naming.ts';
import { keepsItsMembers } from './placing.ts';

/** One role for the members that no other has. A site that needs one of them could not narrow without it. */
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

/** Whether the aggregate has what may be roles from an earlier run: they stand where roles go, and are named after it. */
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
 * The roles that are worth declaring. A named role of an interface is, since the interface is made of it. A role of a
 * class, or a remainder, is only if something would name it. Its members stay on the aggregate otherwise.
 *
 * A second run sees those members alone, and must not make roles of them. So an interface that is split in part gets more roles
 * only if a site would name one.
 */
export function rolesInUse(
  usage: Usage,
  roles: Role[],
  maxRolesPerSite: number,
  isInPart: boolean,
): Role[] {
  const choices = { roles, composites: [], exclude: [], maxRolesPerSite };
  // With `inject`, because the roles must not depend on when that flag is passed.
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

  // An implementer that stubs a whole role can shed it only if the other roles hold all that it supports.
  const canShed = usage.implementers.some(({ stubs }) =>
    roles.some(
      ({ members, remainder }) =>
        !remainder && members.every((name) => stubs.some(({ member }) => member === name)),
    ),
  );
  // If a site needs every role, the remainder is declared too. Otherwise a second run could part those members into roles
  // and narrow that site, and a second run must change nothing.
  const someNeedAll = outcomes.some(({ kept }) => kept?.code === 'needs-everything');
  return roles.filter(
    ({ name, members, remainder }) =>
      !remainder || canShed || (someNeedAll && members.length > 1) || used.has(name),
  );
}
