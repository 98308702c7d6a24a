import type { Plan } from '../model/plan.ts';
import type { Usage } from '../model/usage.ts';
import { checkPlan, driftOf, followRenamedRoles } from '../solver/check-plan.ts';
import { consumersOf } from '../solver/needs.ts';
import { mean } from '../util/collections.ts';
import { affinityOf, pairEvidence } from './affinity.ts';
import { factsOf } from './facts.ts';
import { followRoles } from './follow-roles.ts';
import { withFigures } from './propose.ts';
import { WEIGHTS } from './weights.ts';

/** Follows the aggregate's drift: renamed members keep their role, removed ones go, and added ones join the nearest. */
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
  const existing = (name: string) => usage.bases.find((base) => base.name === name);
  const roles = plan.roles
    .map((role) => ({
      ...role,
      members:
        existing(role.name)?.members ??
        role.members
          .filter((name) => !removed.includes(name))
          .map((name) => renamed.get(name) ?? name),
    }))
    .filter(({ members }) => members.length);

  const facts = factsOf(usage, usage.members, consumersOf(usage));
  const affinity = affinityOf(facts, pairEvidence(facts), WEIGHTS.pair);
  const position = (name: string): number =>
    usage.members.findIndex((member) => member.name === name);
  const isOpen = (name: string): boolean =>
    usage.members[position(name)].origin === 'own' &&
    ![...roles, ...usage.bases].some(({ members }) => members.includes(name));
  for (const name of added.filter(isOpen)) {
    const closeness = (members: string[]): number =>
      mean(members.map((other) => affinity[position(name)][position(other)] ?? 0));
    const [nearest] = roles.toSorted((a, b) => closeness(b.members) - closeness(a.members));
    if (!nearest) {
      continue;
    }
    if (existing(nearest.name)) {
      changes.push(
        `${name} is in no role. It fits ${nearest.name} best, which exists already: move it there in the code.`,
      );
    } else {
      nearest.members = [...nearest.members, name];
      changes.push(`Added ${name} to ${nearest.name}.`);
    }
  }
  const composites = plan.composites
    .map((one) => ({
      ...one,
      roles: one.roles.filter((name) => roles.some((role) => role.name === name)),
    }))
    .filter((one) => one.roles.length > 1);
  const name = [...plan.aggregate.name.split('.').slice(0, -1), usage.aggregate.name].join('.');
  const updated = withFigures(usage, {
    ...plan,
    aggregate: { ...plan.aggregate, name },
    roles,
    composites,
  });
  checkPlan(usage, updated);
  return { plan: updated, changes };
}
