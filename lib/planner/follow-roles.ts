// Makes a plan's roles those that the code has.
import { planFingerprint, type Plan, type Role } from '../model/plan.ts';
import type { Base, Usage } from '../model/usage.ts';
import { declaredRoles, heirsOf } from '../solver/declared-roles.ts';

/** Whether a role that the code lacks is still to be declared. Otherwise it was declared once, and someone removed it. */
function isPending(
  { members, aggregate }: Usage,
  plan: Plan,
  role: Role,
  declared: Base[],
): boolean {
  if (!declared.length) {
    return true;
  }
  const isTaken = (name: string): boolean => declared.some((base) => base.members.includes(name));
  if (
    role.members.every(isTaken) ||
    !role.members.some((name) => members.some((one) => one.name === name))
  ) {
    return false;
  }
  if (!plan.derived) {
    return !aggregate.deprecated;
  }
  const toDeclare = plan.derived.recipe.roles.map(({ name }) => name);
  if (!toDeclare.includes(role.name)) {
    return plan.derived.from !== planFingerprint(plan);
  }
  return !declared.some(({ name }) => toDeclare.includes(name));
}

/** The declared roles, and the bases beside the aggregate that hold members of the plan's roles: those were renamed or split by hand. */
function rolesInCode(usage: Usage, plan: Plan): Base[] {
  const sure = declaredRoles(usage, plan);
  const planned = plan.roles.flatMap(({ members }) => members);
  // A base that a role of the plan takes its members from was there before.
  const earlier = plan.derived?.recipe.roles
    .flatMap((role) => role.extends)
    .flatMap((text) => text.split(/[^\w$]+/));
  const isMadeByHand = ({ name, file, relation, sharesDefaults, members }: Base): boolean =>
    (earlier ? !earlier.includes(name) : sure.length > 0) &&
    relation === 'direct' &&
    sharesDefaults &&
    [usage.aggregate.file, plan.module].includes(file) &&
    members.some((member) => planned.includes(member));
  return usage.bases.filter(
    (base) => base.relation !== 'composite' && (sure.includes(base) || isMadeByHand(base)),
  );
}

/** The plan with the roles that the code has now: renamed, merged, split or removed. */
export function followRoles(usage: Usage, plan: Plan): { plan: Plan; changes: string[] } {
  const declared = rolesInCode(usage, plan);
  const isBase = ({ name }: Role): boolean => usage.bases.some((base) => base.name === name);
  const heirs = heirsOf(plan.roles, declared);
  const changes: string[] = [];
  const roles = plan.roles.flatMap((role): Role[] => {
    const heir = heirs.get(role.name);
    if (heir && heir.name !== role.name) {
      changes.push(`The role ${role.name} is now ${heir.name}.`);
    }
    if (heir) {
      return [
        heir.name === role.name
          ? role
          : { name: heir.name, members: heir.members, ...(role.doc && { doc: role.doc }) },
      ];
    }
    if (isBase(role)) {
      return [role];
    }
    if (isPending(usage, plan, role, declared)) {
      return [
        {
          ...role,
          members: role.members.filter(
            (name) => !declared.some(({ members }) => members.includes(name)),
          ),
        },
      ];
    }
    changes.push(`The role ${role.name} is no longer in the code, and has left the plan.`);
    return [];
  });
  const fresh = declared
    .filter((base) => ![...heirs.values()].includes(base))
    .map(({ name, members }) => ({ name, members }));
  changes.push(
    ...fresh.map(({ name }) => `The role ${name} is in the code, and has joined the plan.`),
  );
  const composites = plan.composites
    .filter(
      ({ name }) =>
        usage.bases.some((base) => base.name === name) ||
        isPending(usage, plan, { name, members: usage.members.map((one) => one.name) }, declared),
    )
    .map((one) => ({ ...one, roles: one.roles.map((name) => heirs.get(name)?.name ?? name) }));
  return { plan: { ...plan, roles: [...roles, ...fresh], composites }, changes };
}
