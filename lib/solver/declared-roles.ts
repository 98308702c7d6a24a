// Compares a plan with the roles that the code has.
import type { Plan, Role } from '../model/plan.ts';
import { isTailored } from '../model/styles.ts';
import type { Base, Usage } from '../model/usage.ts';
import { writtenMembers } from '../model/views.ts';
import { InputError } from '../util/errors.ts';
import { shortSeries } from '../util/wording.ts';
import { viewsOf } from './views.ts';

/**
 * The bases of the aggregate that a migration made, and the composites of those. A base counts if
 * the `@deprecated` tag names it, or if the plan names it and it is where roles are put.
 */
export function declaredRoles({ aggregate, bases }: Usage, plan: Plan): Base[] {
  if (isTailored(plan)) {
    return [];
  }
  const planned = [...plan.roles, ...plan.composites, ...(plan.derived?.recipe.roles ?? [])].map(
    ({ name }) => name,
  );
  const roleFiles = [aggregate.file, plan.module, aggregate.external?.module];
  const successors = aggregate.successors ?? [];
  const roles = bases
    .filter(({ relation }) => relation !== 'indirect')
    .filter(
      ({ name, file }) =>
        successors.includes(name) || (planned.includes(name) && roleFiles.includes(file)),
    );
  const isCompositeOfRoles = ({ relation, members }: Base): boolean =>
    relation === 'composite' &&
    members.every((name) => roles.some((role) => role.members.includes(name)));
  return bases.filter((base) => roles.includes(base) || isCompositeOfRoles(base));
}

const countShared = (a: string[], b: string[]): number =>
  a.filter((name) => b.includes(name)).length;

/**
 * The roles in the code that disagree with the plan: it gives them other members, or gives their
 * members to another role. A composite of such a role is stale too.
 */
export function staleRoles(usage: Usage, plan: Plan): Base[] {
  const declared = declaredRoles(usage, plan);
  const present = usage.members.filter(({ brand }) => !brand).map(({ name }) => name);
  const planned = plan.roles
    .flatMap(({ members }) => members)
    .filter((name) => present.includes(name));
  // If the plan has never heard of a member, someone added it to the role later. That is no
  // dispute.
  const isKnown = (name: string): boolean =>
    present.includes(name) &&
    (planned.includes(name) || plan.aggregate.members?.includes(name) === true);
  const differs = ({ members, readonly = [] }: Base, role: Role): boolean =>
    members.some((name) => readonly.includes(name) !== viewsOf(usage, role).includes(name)) ||
    role.members.some((name) => present.includes(name) && !members.includes(name)) ||
    members.some((name) => isKnown(name) && !role.members.includes(name));
  const isUnmet = (role: Role): boolean =>
    !declared.some((base) => base.name === role.name && !differs(base, role));
  // A role that the plan does not list may stay, unless the plan has another place for its members.
  const isReplaced = ({ members }: Base): boolean =>
    plan.roles.some((role) => countShared(role.members, members) > 0 && isUnmet(role)) ||
    members.every((name) => planned.includes(name) || !present.includes(name));
  const stale = declared.filter((base) => {
    const role = plan.roles.find(({ name }) => name === base.name);
    return base.relation !== 'composite' && (role ? differs(base, role) : isReplaced(base));
  });
  return declared.filter(
    (base) =>
      stale.includes(base) ||
      (base.relation === 'composite' &&
        stale.some(({ members }) => countShared(members, base.members))),
  );
}

interface NamedMembers {
  name: string;
  members: string[];
}

/**
 * Finds the heir of each old role: the new role that takes its place. That is the one with the same
 * name, or else the one that shares most members with it. No new role is the heir of two.
 */
export function heirsOf<T extends NamedMembers>(
  oldRoles: NamedMembers[],
  newRoles: T[],
): Map<string, T> {
  const likeness = (old: NamedMembers, heir: T): number =>
    old.name === heir.name ? Number.MAX_SAFE_INTEGER : countShared(old.members, heir.members);
  const pairs = oldRoles
    .flatMap((old) => newRoles.map((heir) => ({ old, heir, score: likeness(old, heir) })))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  const heirs = new Map<string, T>();
  for (const { old, heir } of pairs) {
    if (!heirs.has(old.name) && ![...heirs.values()].includes(heir)) {
      heirs.set(old.name, heir);
    }
  }
  return heirs;
}

/** The advice for a plan and code that disagree. Either one can be made to follow the other. */
export const BOTH_WAYS =
  'To change the code, run `rolesplit apply <plan> --reshape`. ' +
  'To change the plan, run `rolesplit plan --update <plan>`.';

export function refuseMismatch(usage: Usage, plan: Plan): void {
  const stale = staleRoles(usage, plan).filter(({ relation }) => relation !== 'composite');
  const describe = (base: Base): string => {
    const { name, file } = base;
    const role = plan.roles.find((one) => one.name === name);
    const inPlan = role
      ? `the plan gives it ${shortSeries(writtenMembers(role), 6)}`
      : 'the plan gives its members to other roles';
    return `\n  ${name} in ${file} has ${shortSeries(writtenMembers(base), 6)}, and ${inPlan}.`;
  };
  if (stale.length) {
    throw new InputError(
      `The plan does not match the roles in the code:${stale.map(describe).join('')}\n${BOTH_WAYS}`,
    );
  }
}
