// Brings a stored plan's roles in line with the code, where someone may have renamed, merged, split
// or removed them since the plan was written.
import { planFingerprint, type Composite, type Plan, type Role } from '../model/plan.ts';
import type { Base, Usage } from '../model/usage.ts';
import { declaredRoles, heirsOf } from '../solver/declared-roles.ts';

/**
 * Whether a role that the code lacks is still to be declared. If it is not, the role was declared
 * once and someone has removed it.
 */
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
  const exists = (name: string): boolean => members.some((member) => member.name === name);
  if (role.members.every(isTaken) || !role.members.some(exists)) {
    return false;
  }
  // Without a recipe to go by, a deprecated aggregate is the sign that the split was finished.
  if (!plan.derived) {
    return !aggregate.deprecated;
  }
  const toDeclare = plan.derived.recipe.roles.map(({ name }) => name);
  // A role that the recipe lacks is new only if the user has edited the plan since.
  if (!toDeclare.includes(role.name)) {
    return plan.derived.from !== planFingerprint(plan);
  }
  // A recipe declares all its roles at once, so if one of them is in the code, this role was too.
  return !declared.some(({ name }) => toDeclare.includes(name));
}

/**
 * The roles that the code has. Beside the roles that are surely declared, these are the bases near
 * the aggregate that hold members of the plan's roles. Such a base is a role that someone renamed
 * or split by hand.
 */
function rolesInCode(usage: Usage, plan: Plan): Base[] {
  const sure = declaredRoles(usage, plan);
  const planned = plan.roles.flatMap(({ members }) => members);
  // A base that a role of the recipe extends was there before the split, and is no role.
  const earlier = plan.derived?.recipe.roles
    .flatMap((role) => role.extends)
    .flatMap((text) => text.split(/[^\w$]+/));
  const isNewerThanSplit = (name: string): boolean =>
    earlier ? !earlier.includes(name) : sure.length > 0;
  const looksLikeRole = ({ file, relation, sharesDefaults }: Base): boolean =>
    relation === 'direct' && sharesDefaults && [usage.aggregate.file, plan.module].includes(file);
  const isMadeByHand = (base: Base): boolean =>
    isNewerThanSplit(base.name) &&
    looksLikeRole(base) &&
    base.members.some((member) => planned.includes(member));
  return usage.bases.filter(
    (base) => base.relation !== 'composite' && (sure.includes(base) || isMadeByHand(base)),
  );
}

/** The role as the code has it. Under a new name, it keeps only its doc comment from the plan. */
function roleAsHeir(role: Role, heir: Base): Role {
  if (heir.name === role.name) {
    return role;
  }
  return { name: heir.name, members: heir.members, ...(role.doc && { doc: role.doc }) };
}

const isBase = ({ bases }: Usage, name: string): boolean =>
  bases.some((base) => base.name === name);

/** The composites that are in the code or still to be declared, with their roles' new names. */
function followComposites(
  usage: Usage,
  plan: Plan,
  declared: Base[],
  heirs: Map<string, Base>,
): Composite[] {
  const members = usage.members.map(({ name }) => name);
  return plan.composites
    .filter(
      ({ name }) => isBase(usage, name) || isPending(usage, plan, { name, members }, declared),
    )
    .map((composite) => ({
      ...composite,
      roles: composite.roles.map((name) => heirs.get(name)?.name ?? name),
    }));
}

/** The plan with the roles that the code has, and a sentence for each change. */
export function followRoles(usage: Usage, plan: Plan): { plan: Plan; changes: string[] } {
  const declared = rolesInCode(usage, plan);
  const heirs = heirsOf(plan.roles, declared);
  const isUnclaimed = (member: string): boolean =>
    !declared.some(({ members }) => members.includes(member));
  const roles: Role[] = [];
  const changes: string[] = [];
  for (const role of plan.roles) {
    const heir = heirs.get(role.name);
    if (heir) {
      roles.push(roleAsHeir(role, heir));
      if (heir.name !== role.name) {
        changes.push(`The role ${role.name} is now ${heir.name}.`);
      }
    } else if (isBase(usage, role.name)) {
      roles.push(role);
    } else if (isPending(usage, plan, role, declared)) {
      roles.push({ ...role, members: role.members.filter(isUnclaimed) });
    } else {
      changes.push(`The role ${role.name} is no longer in the code, and has left the plan.`);
    }
  }
  const unplanned = declared.filter((base) => ![...heirs.values()].includes(base));
  for (const { name, members } of unplanned) {
    roles.push({ name, members });
    changes.push(`The role ${name} is in the code, and has joined the plan.`);
  }
  const composites = followComposites(usage, plan, declared, heirs);
  return { plan: { ...plan, roles, composites }, changes };
}
