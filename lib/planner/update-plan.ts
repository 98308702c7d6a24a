import { planFingerprint, type Plan, type Role } from '../model/plan.ts';
import type { Base, Usage } from '../model/usage.ts';
import { checkPlan, driftOf, followRenamedRoles } from '../solver/check-plan.ts';
import { declaredRoles, heirsOf } from '../solver/declared-roles.ts';
import { consumersOf } from '../solver/needs.ts';
import { mean } from '../util/collections.ts';
import { weighEvidence } from './evidence.ts';
import { withFigures } from './propose.ts';

/** Whether a role that the code lacks is still to be declared. Otherwise it was declared once, and someone removed it. */
function isPending({ members, aggregate }: Usage, plan: Plan, role: Role, declared: Base[]): boolean {
  if (!declared.length) return true;
  const isTaken = (name: string): boolean => declared.some((base) => base.members.includes(name));
  if (role.members.every(isTaken) || !role.members.some((name) => members.some((one) => one.name === name))) return false;
  if (!plan.derived) return !aggregate.deprecated;
  const toDeclare = plan.derived.recipe.roles.map(({ name }) => name);
  if (!toDeclare.includes(role.name)) return plan.derived.from !== planFingerprint(plan);
  return !declared.some(({ name }) => toDeclare.includes(name));
}

/** The plan with the roles that the code has now: renamed, merged, split or removed. */
function followRoles(usage: Usage, plan: Plan): { plan: Plan; changes: string[] } {
  const planned = plan.roles.flatMap(({ members }) => members);
  const isMade = (base: Base): boolean =>
    base.relation === 'direct' &&
    base.sharesDefaults &&
    [usage.aggregate.file, plan.module].includes(base.file) &&
    base.members.some((name) => planned.includes(name)) &&
    !plan.derived?.recipe.roles.some((role) => role.extends.some((text) => wordsIn(text).includes(base.name)));
  const sure = declaredRoles(usage, plan);
  const declared = usage.bases.filter(
    (base) =>
      base.relation !== 'composite' && (sure.includes(base) || ((plan.derived !== undefined || sure.length > 0) && isMade(base))),
  );
  const isBase = ({ name }: Role): boolean => usage.bases.some((base) => base.name === name);
  const heirs = heirsOf(plan.roles, declared);
  const changes: string[] = [];
  const roles = plan.roles.flatMap((role): Role[] => {
    const heir = heirs.get(role.name);
    if (heir && heir.name !== role.name) changes.push(`The role ${role.name} is now ${heir.name}.`);
    if (heir)
      return [heir.name === role.name ? role : { name: heir.name, members: heir.members, ...(role.doc && { doc: role.doc }) }];
    if (isBase(role)) return [role];
    if (isPending(usage, plan, role, declared))
      return [{ ...role, members: role.members.filter((name) => !declared.some(({ members }) => members.includes(name))) }];
    changes.push(`The role ${role.name} is no longer in the code, and has left the plan.`);
    return [];
  });
  const fresh = declared.filter((base) => ![...heirs.values()].includes(base)).map(({ name, members }) => ({ name, members }));
  changes.push(...fresh.map(({ name }) => `The role ${name} is in the code, and has joined the plan.`));
  const composites = plan.composites
    .filter(
      ({ name }) =>
        usage.bases.some((base) => base.name === name) ||
        isPending(usage, plan, { name, members: usage.members.map((one) => one.name) }, declared),
    )
    .map((one) => ({ ...one, roles: one.roles.map((name) => heirs.get(name)?.name ?? name) }));
  return { plan: { ...plan, roles: [...roles, ...fresh], composites }, changes };
}

const wordsIn = (text: string): string[] => text.split(/[^\w$]+/);

/** Follows the aggregate's drift: renamed members keep their role, removed ones go, and added ones join the nearest. */
export function updatePlan(usage: Usage, stored: Plan): { plan: Plan; changes: string[] } {
  const { plan, changes: roleChanges } = followRoles(usage, followRenamedRoles(usage, stored).plan);
  const { added, removed, renamed } = driftOf(usage, plan);
  const changes = [
    ...followRenamedRoles(usage, stored).renamed.map((line) => line.replace(/, and that name.*/, '.')),
    ...roleChanges,
    ...[...renamed].map(([from, to]) => `Renamed ${from} to ${to}.`),
    ...removed.map((name) => `Removed ${name}.`),
  ];
  const existing = (name: string) => usage.bases.find((base) => base.name === name);
  const roles = plan.roles
    .map((role) => ({
      ...role,
      members:
        existing(role.name)?.members ??
        role.members.filter((name) => !removed.includes(name)).map((name) => renamed.get(name) ?? name),
    }))
    .filter(({ members }) => members.length);

  const { affinity } = weighEvidence(usage, usage.members, consumersOf(usage));
  const position = (name: string): number => usage.members.findIndex((member) => member.name === name);
  const isOpen = (name: string): boolean =>
    usage.members[position(name)].origin === 'own' && ![...roles, ...usage.bases].some(({ members }) => members.includes(name));
  for (const name of added.filter(isOpen)) {
    const closeness = (members: string[]): number => mean(members.map((other) => affinity[position(name)][position(other)] ?? 0));
    const [nearest] = roles.toSorted((a, b) => closeness(b.members) - closeness(a.members));
    if (!nearest) continue;
    if (existing(nearest.name))
      changes.push(`${name} is in no role. It fits ${nearest.name} best, which exists already: move it there in the code.`);
    else {
      nearest.members = [...nearest.members, name];
      changes.push(`Added ${name} to ${nearest.name}.`);
    }
  }
  const composites = plan.composites
    .map((one) => ({ ...one, roles: one.roles.filter((name) => roles.some((role) => role.name === name)) }))
    .filter((one) => one.roles.length > 1);
  const name = [...plan.aggregate.name.split('.').slice(0, -1), usage.aggregate.name].join('.');
  const updated = withFigures(usage, { ...plan, aggregate: { ...plan.aggregate, name }, roles, composites });
  checkPlan(usage, updated);
  return { plan: updated, changes };
}
