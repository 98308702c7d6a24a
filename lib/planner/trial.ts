// Tries out a split that the user gives: what it gains, and which moves of a single member would
// improve it. This needs no compiler.
import { isTailored } from '../model/styles.ts';
import type { Plan, Role } from '../model/plan.ts';
import type { Member, Usage } from '../model/usage.ts';
import { checkPlan, followRenamedRoles } from '../solver/check-plan.ts';
import { refuseMismatch } from '../solver/declared-roles.ts';
import { consumersOf, withoutTests } from '../solver/needs.ts';
import { membersOf, offersOf } from '../solver/offers.ts';
import type { Outcome } from '../solver/outcome.ts';
import { solve } from '../solver/solve.ts';
import { sum, tally, unique } from '../util/collections.ts';
import { draftPlan, withFigures, type PlanOptions } from './propose.ts';
import { protocolsOf } from './protocols.ts';

export interface Move {
  member: string;
  from: string | undefined;
  to: string;
  /** The change in the number of members that all consumers together are offered. */
  offered: number;
  /** The change in the number of roles that all consumers together name. */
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

/** The name of each member's role, by the member's name. */
type Homes = Map<string, string>;

/** The aggregate's own members, apart from those that must stay with a partner. */
function movableMembers({ members }: Usage): Member[] {
  const partners = protocolsOf(members)
    .filter(({ length }) => length > 1)
    .flat();
  return members.filter(
    ({ origin, brand }, position) => origin === 'own' && !brand && !partners.includes(position),
  );
}

/** For each consumer, the members that it needs and that the aggregate does not inherit. */
function ownNeedsOf(usage: Usage): string[][] {
  const isInherited = (name: string): boolean =>
    usage.members.some((member) => member.name === name && member.origin === 'inherited');
  return withoutTests(consumersOf(usage))
    .filter(({ needs }) => needs.length)
    .map(({ needs }) => needs.filter((name) => !isInherited(name)));
}

/** How many members all consumers together are offered, and how many roles they name. */
function costOf(homes: Homes, ownNeeds: string[][], memberCount: number) {
  const sizes = new Map(tally(homes.values()));
  const named = ownNeeds.map((needs) => unique(needs.map((name) => homes.get(name))));
  // A member in no role leaves its consumer with the whole aggregate.
  const offered = named.map((names) =>
    Math.min(memberCount, sum(names.map((name) => sizes.get(name ?? '') ?? Infinity))),
  );
  return { offered: sum(offered), named: sum(named.map(({ length }) => length)) };
}

/** The moves that gain most, with at most one move for each member. */
function bestMoves(usage: Usage, roles: Role[]): Move[] {
  const homes: Homes = new Map(
    roles.flatMap(({ name, members }) => members.map((member) => [member, name])),
  );
  const ownNeeds = ownNeedsOf(usage);
  const now = costOf(homes, ownNeeds, usage.members.length);
  const moves = movableMembers(usage).flatMap(({ name: member }) =>
    roles
      .filter(({ name }) => name !== homes.get(member))
      .map(({ name: to }): Move => {
        const moved = new Map([...homes, [member, to]]);
        const { offered, named } = costOf(moved, ownNeeds, usage.members.length);
        return {
          member,
          from: homes.get(member),
          to,
          offered: offered - now.offered,
          named: named - now.named,
        };
      })
      // A move must spare some consumer a role, or place a member that had no role. Moving an
      // unused member to an unused role gains on paper only.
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
      // A view is meant to be shared with the role that can write the member.
      roles: roles
        .filter(({ members, readonly }) => members.includes(member) && !readonly?.includes(member))
        .map(({ name }) => name),
    }))
    .filter((shared) => shared.roles.length > 1);
}

export function tryRoles(usage: Usage, choices: Pick<PlanOptions, 'roles' | 'style'>): Trial {
  const { plan: named, renamed } = followRenamedRoles(usage, draftPlan(usage, choices));
  refuseMismatch(usage, named);
  const warnings = [...renamed, ...checkPlan(usage, named)];
  const plan = withFigures(usage, named);
  const outcomes = solve(usage, plan);
  const placed = membersOf(offersOf(usage, plan));
  const unplaced = usage.members.map(({ name }) => name).filter((name) => !placed.includes(name));
  return {
    plan,
    outcomes,
    warnings,
    crowded: outcomes.filter(({ parts }) => parts.length > MOST_ROLES),
    unplaced: isTailored(plan) ? [] : unplaced,
    shared: sharedMembers(plan),
    moves: bestMoves(usage, plan.roles),
  };
}
