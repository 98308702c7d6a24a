// What a given split gains, and which single moves would improve it. It needs no compiler.
import type { Plan, Role } from '../model/plan.ts';
import type { Usage } from '../model/usage.ts';
import { checkPlan, followRenamedRoles } from '../solver/check-plan.ts';
import { refuseMismatch } from '../solver/declared-roles.ts';
import { consumersOf, withoutTests } from '../solver/needs.ts';
import { membersOf, offersOf } from '../solver/offers.ts';
import type { Outcome } from '../solver/outcome.ts';
import { solve } from '../solver/solve.ts';
import { sum, tally, unique } from '../util/collections.ts';
import { draftPlan, withFigures } from './propose.ts';
import { protocolsOf } from './protocols.ts';

export interface Move {
  member: string;
  from: string | undefined;
  to: string;
  /**
   * The change in the members that all consumers together are offered, and in the roles that they
   * name.
   */
  offered: number;
  named: number;
}

export interface Trial {
  plan: Plan;
  outcomes: Outcome[];
  warnings: string[];
  /** The sites that have to name more roles than reads well. */
  crowded: Outcome[];
  /** The members that are in no role. */
  unplaced: string[];
  /** The members that are in several roles. */
  shared: { member: string; roles: string[] }[];
  moves: Move[];
}

const MOST_ROLES = 3;
const MOST_MOVES = 5;

function bestMoves(usage: Usage, roles: Role[]): Move[] {
  const consumers = withoutTests(consumersOf(usage)).filter(({ needs }) => needs.length);
  const partners = protocolsOf(usage.members)
    .filter(({ length }) => length > 1)
    .flat();
  const movable = usage.members.filter(
    ({ origin, brand }, position) => origin === 'own' && !brand && !partners.includes(position),
  );
  const homes = new Map(
    roles.flatMap(({ name, members }) => members.map((member) => [member, name])),
  );
  const isInherited = (name: string): boolean =>
    usage.members.some((one) => one.name === name && one.origin === 'inherited');
  const own = consumers.map(({ needs }) => needs.filter((name) => !isInherited(name)));
  function costOf(homeOf: Map<string, string>): { offered: number; named: number } {
    const sizes = new Map(tally(homeOf.values()));
    const named = own.map((needs) => unique(needs.map((name) => homeOf.get(name))));
    // A member in no role leaves its consumer with the whole aggregate.
    const offered = named.map((names) =>
      Math.min(usage.members.length, sum(names.map((name) => sizes.get(name ?? '') ?? Infinity))),
    );
    return { offered: sum(offered), named: sum(named.map(({ length }) => length)) };
  }
  const now = costOf(homes);
  const moves = movable.flatMap(({ name: member }) =>
    roles
      .filter(({ name }) => name !== homes.get(member))
      .map(({ name: to }): Move => {
        const { offered, named } = costOf(new Map([...homes, [member, to]]));
        return {
          member,
          from: homes.get(member),
          to,
          offered: offered - now.offered,
          named: named - now.named,
        };
      })
      // Moving a member that nobody needs to where nobody looks gains on paper only.
      .filter(({ offered, named, from }) => offered < 0 && (named < 0 || from === undefined))
      .sort((a, b) => a.offered - b.offered)
      .slice(0, 1),
  );
  return moves.sort((a, b) => a.offered - b.offered).slice(0, MOST_MOVES);
}

export function sharedMembers({ roles }: Plan): Trial['shared'] {
  return unique(roles.flatMap(({ members }) => members))
    .map((member) => ({
      member,
      roles: roles.filter(({ members }) => members.includes(member)).map(({ name }) => name),
    }))
    .filter((one) => one.roles.length > 1);
}

export function tryRoles(usage: Usage, roles: Record<string, string[]>): Trial {
  const { plan: named, renamed } = followRenamedRoles(usage, draftPlan(usage, { roles }));
  refuseMismatch(usage, named);
  const warnings = [...renamed, ...checkPlan(usage, named)];
  const plan = withFigures(usage, named);
  const outcomes = solve(usage, plan);
  const placed = membersOf(offersOf(usage, plan));
  return {
    plan,
    outcomes,
    warnings,
    crowded: outcomes.filter(({ parts }) => parts.length > MOST_ROLES),
    unplaced: usage.members.map(({ name }) => name).filter((name) => !placed.includes(name)),
    shared: sharedMembers(plan),
    moves: bestMoves(usage, plan.roles),
  };
}
