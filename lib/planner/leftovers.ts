// Moves members that no role has taken into roles whose names fit them. A reviewer who finds
// `readFile` in the remainder, beside a role called Reader, stops trusting the roles.
import type { CandidateGroup } from './choose.ts';
import type { Evidence, Group } from './evidence.ts';
import { tieTo } from './graphs.ts';
import { CLEARLY } from './labels.ts';
import { asks } from './meaning.ts';
import { areChecks } from './naming.ts';

/**
 * A word may stand in a member's name by chance, so the member must also have this affinity to the
 * role. A role that is named for a manner needs no affinity: any query fits a Reader.
 */
const LEAST_TIE = 0.25;

/** Whether a role can take a member together with the `partners` that must stay with it. */
function canTake(role: CandidateGroup, partners: Group, { facts, affinity }: Evidence): boolean {
  const { label } = role.nameOptions[0];
  const [first] = partners;
  if (!partners.every((partner) => (label.strength.get(partner) ?? 0) >= CLEARLY)) {
    return false;
  }
  // A role of questions, such as `isOpen` and `canClose`, takes only more questions.
  if (!asks(facts.members[first]) && areChecks(role.group.map((member) => facts.members[member]))) {
    return false;
  }
  // If an implementer stubs the member and not the role, or the other way round, they stay apart.
  if (!role.group.some((member) => facts.support[member] === facts.support[first])) {
    return false;
  }
  return label.kind === 'manner' || tieTo(affinity, first, role.group) >= LEAST_TIE;
}

/** Gives each member that is in no role to the closest role that can take it. */
export function withLeftovers(roles: CandidateGroup[], evidence: Evidence): CandidateGroup[] {
  const { facts, affinity } = evidence;
  const homes = facts.partners.map((partners) => {
    if (roles.some(({ group }) => group.includes(partners[0]))) {
      return undefined;
    }
    const tie = ({ group }: CandidateGroup): number => tieTo(affinity, partners[0], group);
    return roles
      .filter((role) => canTake(role, partners, evidence))
      .sort((a, b) => tie(b) - tie(a))
      .at(0);
  });
  return roles.map((role) => ({
    ...role,
    group: [...facts.members.keys()].filter(
      (member) => role.group.includes(member) || homes[member] === role,
    ),
  }));
}
