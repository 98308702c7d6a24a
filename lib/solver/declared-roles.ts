// Compares a plan with the roles that the code has.
import type { Plan, Role } from '../model/plan.ts';
import type { Base, Usage } from '../model/usage.ts';
import { InputError } from '../util/errors.ts';
import { shortSeries } from '../util/wording.ts';

/** The bases that a migration made, as far as the plan and the `@deprecated` tag tell, with the composites of them. */
export function declaredRoles({ aggregate, bases }: Usage, plan: Plan): Base[] {
  const known = [...plan.roles, ...plan.composites, ...(plan.derived?.recipe.roles ?? [])].map(
    ({ name }) => name,
  );
  const isOurs = ({ name, file, relation }: Base): boolean =>
    relation !== 'indirect' &&
    (known.includes(name) || aggregate.successors?.includes(name) === true) &&
    ([aggregate.file, plan.module, aggregate.external?.module].includes(file) ||
      aggregate.successors?.includes(name) === true);
  const roles = bases.filter(isOurs);
  const isOfRoles = ({ relation, members }: Base): boolean =>
    relation === 'composite' &&
    members.every((name) => roles.some((role) => role.members.includes(name)));
  return bases.filter((base) => roles.includes(base) || isOfRoles(base));
}

const shared = (a: string[], b: string[]): number => a.filter((name) => b.includes(name)).length;

/** The declared roles that the plan gives other members, or whose members it gives to another. */
export function staleRoles(usage: Usage, plan: Plan): Base[] {
  const declared = declaredRoles(usage, plan);
  const present = usage.members.filter(({ brand }) => !brand).map(({ name }) => name);
  const planned = plan.roles
    .flatMap(({ members }) => members)
    .filter((name) => present.includes(name));
  // A member that was added to a role in the code since is not one that the plan takes out of it.
  const isKnown = (name: string): boolean =>
    present.includes(name) &&
    (planned.includes(name) || plan.aggregate.members?.includes(name) === true);
  const differs = ({ members }: Base, role: Role): boolean =>
    role.members.some((name) => present.includes(name) && !members.includes(name)) ||
    members.some((name) => isKnown(name) && !role.members.includes(name));
  const isUnmet = (role: Role): boolean =>
    !declared.some((base) => base.name === role.name && !differs(base, role));
  // A role that the plan does not list may stay, unless the plan has another place for its members.
  const isReplaced = ({ members }: Base): boolean =>
    plan.roles.some((role) => shared(role.members, members) > 0 && isUnmet(role)) ||
    members.every((name) => planned.includes(name) || !present.includes(name));
  const stale = declared.filter((base) => {
    const role = plan.roles.find(({ name }) => name === base.name);
    return base.relation !== 'composite' && (role ? differs(base, role) : isReplaced(base));
  });
  return declared.filter(
    (base) =>
      stale.includes(base) ||
      (base.relation === 'composite' && stale.some(({ members }) => shared(members, base.members))),
  );
}

/** For each of `gone`, the one of `others` that has its name, or else most of its members. No two get the same. */
export function heirsOf<T extends { name: string; members: string[] }>(
  gone: { name: string; members: string[] }[],
  others: T[],
): Map<string, T> {
  const pairs = gone.flatMap((old) =>
    others.map((heir) => ({
      old,
      heir,
      score: old.name === heir.name ? Infinity : shared(old.members, heir.members),
    })),
  );
  const heirs = new Map<string, T>();
  for (const { old, heir, score } of pairs.sort((a, b) =>
    a.score === b.score ? 0 : b.score - a.score,
  )) {
    if (score && !heirs.has(old.name) && ![...heirs.values()].includes(heir)) {
      heirs.set(old.name, heir);
    }
  }
  return heirs;
}

export const BOTH_WAYS =
  'To change the code, run `rolesplit apply <plan> --reshape`. To change the plan, run `rolesplit plan --update <plan>`.';

export function refuseMismatch(usage: Usage, plan: Plan): void {
  const stale = staleRoles(usage, plan).filter(({ relation }) => relation !== 'composite');
  const describe = ({ name, file, members }: Base): string => {
    const role = plan.roles.find((one) => one.name === name);
    const inPlan = role
      ? `the plan gives it ${shortSeries(role.members, 6)}`
      : 'the plan gives its members to other roles';
    return `\n  ${name} in ${file} has ${shortSeries(members, 6)}, and ${inPlan}.`;
  };
  if (stale.length) {
    throw new InputError(
      `The plan does not match the roles in the code:${stale.map(describe).join('')}\n${BOTH_WAYS}`,
    );
  }
}
