// Brings a stored plan up to date with an aggregate that has changed since the plan was written.
import type { Composite, Plan, Role } from '../model/plan.ts';
import type { Usage } from '../model/usage.ts';
import { checkPlan, driftOf, followRenamedRoles } from '../solver/check-plan.ts';
import { consumersOf } from '../solver/needs.ts';
import { mean } from '../util/collections.ts';
import { affinityOf, pairEvidence } from './affinity.ts';
import { factsOf } from './facts.ts';
import { followRoles } from './follow-roles.ts';
import { withFigures } from './propose.ts';
import { WEIGHTS } from './weights.ts';

const baseNamed = ({ bases }: Usage, name: string) => bases.find((base) => base.name === name);

/**
 * Adds each `added` member to the role that it has most affinity with, by changing `roles` in
 * place. A role that is in the code already is left as it is. The result has a sentence for each
 * member.
 */
function placeAddedMembers(usage: Usage, added: string[], roles: Role[]): string[] {
  const facts = factsOf(usage, usage.members, consumersOf(usage));
  const affinity = affinityOf(facts, pairEvidence(facts), WEIGHTS.pair);
  const position = (name: string): number =>
    usage.members.findIndex((member) => member.name === name);
  const isOpen = (name: string): boolean =>
    usage.members[position(name)].origin === 'own' &&
    ![...roles, ...usage.bases].some(({ members }) => members.includes(name));
  const changes: string[] = [];
  for (const name of added.filter(isOpen)) {
    const closeness = (members: string[]): number =>
      mean(members.map((other) => affinity[position(name)][position(other)] ?? 0));
    const [nearest] = roles.toSorted((a, b) => closeness(b.members) - closeness(a.members));
    if (!nearest) {
      continue;
    }
    if (baseNamed(usage, nearest.name)) {
      changes.push(
        `${name} is in no role. ` +
          `It fits ${nearest.name} best, which exists already: move it there in the code.`,
      );
    } else {
      nearest.members = [...nearest.members, name];
      changes.push(`Added ${name} to ${nearest.name}.`);
    }
  }
  return changes;
}

/** The composites without the roles that are gone. A composite needs at least two roles. */
function survivingComposites(composites: Composite[], roles: Role[]): Composite[] {
  const exists = (name: string): boolean => roles.some((role) => role.name === name);
  return composites
    .map((composite) => ({ ...composite, roles: composite.roles.filter(exists) }))
    .filter((composite) => composite.roles.length > 1);
}

/**
 * The updated plan, and a sentence for each change. A renamed member keeps its role, a removed
 * member leaves its role, and an added member joins the nearest role.
 */
export function updatePlan(usage: Usage, stored: Plan): { plan: Plan; changes: string[] } {
  const byName = followRenamedRoles(usage, stored);
  const { plan, changes: roleChanges } = followRoles(usage, byName.plan);
  const { added, removed, renamed } = driftOf(usage, plan);
  const changes = [
    ...byName.renamed.map((line) => line.replace(/, and that name.*/, '.')),
    ...roleChanges,
    ...[...renamed].map(([from, to]) => `Renamed ${from} to ${to}.`),
    ...removed.map((name) => `Removed ${name}.`),
  ];
  const current = (names: string[]): string[] =>
    names.filter((name) => !removed.includes(name)).map((name) => renamed.get(name) ?? name);
  const roles = plan.roles
    .map(({ readonly: planned = [], ...role }) => {
      const base = baseNamed(usage, role.name);
      const readonly = base ? base.readonly : current(planned);
      const members = base?.members ?? current(role.members);
      return { ...role, members, ...(readonly?.length && { readonly }) };
    })
    .filter(({ members }) => members.length);
  changes.push(...placeAddedMembers(usage, added, roles));

  const name = [...plan.aggregate.name.split('.').slice(0, -1), usage.aggregate.name].join('.');
  const updated = withFigures(usage, {
    ...plan,
    aggregate: { ...plan.aggregate, name },
    roles,
    composites: survivingComposites(plan.composites, roles),
  });
  checkPlan(usage, updated);
  return { plan: updated, changes };
}
