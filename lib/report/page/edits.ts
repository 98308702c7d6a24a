// The changes that the page makes to a plan.
import { roleNameProblem } from '../../model/plan-rules.ts';
import type { Plan, Role } from '../../model/plan.ts';
import type { Usage } from '../../model/usage.ts';

export function nameProblem(
  usage: Usage,
  plan: Plan,
  role: Role,
  name: string,
): string | undefined {
  if (name === role.name) {
    return undefined;
  }
  const isTaken =
    [...plan.roles, ...plan.composites, ...usage.bases].some((other) => other.name === name) ||
    usage.clashingNames.includes(name);
  return roleNameProblem(name) ?? (isTaken ? `${name} is taken. Choose another name` : undefined);
}

export function renameRole(plan: Plan, role: Role, name: string): void {
  for (const composite of plan.composites) {
    composite.roles = composite.roles.map((part) => (part === role.name ? name : part));
    composite.doc = composite.doc?.replaceAll(`{@link ${role.name}}`, () => `{@link ${name}}`);
  }
  role.name = name;
  // These remarks of the planner were about the name that the planner chose.
  delete role.remainder;
  delete role.weakName;
  delete role.otherNames;
}

/**
 * If `to` is undefined, the member stays on the aggregate. A role that changes loses the planner's
 * confidence and evidence, which no longer hold.
 */
export function moveMember(plan: Plan, member: string, to: Role | undefined): void {
  for (const role of plan.roles.filter((one) => one === to || one.members.includes(member))) {
    role.members = [
      ...role.members.filter((name) => name !== member),
      ...(role === to ? [member] : []),
    ];
    role.readonly = role.readonly?.filter((name) => name !== member);
    delete role.confidence;
    delete role.evidence;
  }
}

export function addRole(usage: Usage, plan: Plan): Role {
  const role: Role = { name: '', members: [] };
  let name = `New${usage.aggregate.name}Role`;
  while (nameProblem(usage, plan, role, name)) {
    name = `New${name}`;
  }
  role.name = name;
  plan.roles.push(role);
  return role;
}

/** The plan as `apply` takes it: without the roles that are left empty. */
export function finished(plan: Plan): Plan {
  const roles = plan.roles.filter(({ members }) => members.length);
  const composites = plan.composites.filter((composite) =>
    composite.roles.every((name) => roles.some((role) => role.name === name)),
  );
  return { ...plan, roles, composites, note: roles.length ? undefined : plan.note };
}
