// A reviewer who finds `readFile` in the remainder, beside a role called Reader, stops trusting the roles.
import type { CandidateGroup } from './choose.ts';
import type { Evidence } from './evidence.ts';
import { tieTo } from './graphs.ts';
import { CLEARLY } from './labels.ts';
import { asks } from './meaning.ts';
import { areChecks } from './naming.ts';

/**
 * A word may stand in a member's name by chance, so the member must also have this affinity to the role. A role that is
 * named for a manner, such as Reader, asks for none: any query fits it.
 */
const LEAST_TIE = 0.25;

/** Gives each member that no role has to the closest role whose name plainly speaks of it and of its partners. */
export function withLeftovers(
  roles: CandidateGroup[],
  { facts, affinity }: Evidence,
): CandidateGroup[] {
  const homes = facts.partners.map((partners) => {
    if (roles.some(({ group }) => group.includes(partners[0]))) {
      return undefined;
    }
    const tie = ({ group }: CandidateGroup): number => tieTo(affinity, partners[0], group);
    return (
      roles
        .filter(({ nameOptions: [{ label }] }) =>
          partners.every((partner) => (label.strength.get(partner) ?? 0) >= CLEARLY),
        )
        .filter(
          ({ group }) =>
            asks(facts.members[partners[0]]) ||
            !areChecks(group.map((member) => facts.members[member])),
        )
        // An implementer that stubs the member and not the role, or the other way round, has parted them.
        .filter(({ group }) =>
          group.some((member) => facts.support[member] === facts.support[partners[0]]),
        )
        .filter((role) => role.nameOptions[0].label.kind === 'manner' || tie(role) >= LEAST_TIE)
        .sort((a, b) => tie(b) - tie(a))
        .at(0)
    );
  });
  return roles.map((role) => ({
    ...role,
    group: [...facts.members.keys()].filter(
      (member) => role.group.includes(member) || homes[member] === role,
    ),
  }));
}
