// Corrects the chosen roles so that consumers can narrow. A consumer that needs a member from every
// role gains nothing and keeps the aggregate: it is stranded.
//
// For example, a buffer may split into its state and its viewport, where the viewport has
// `onScroll` and `scrollLines`. Each consumer that reads the state and listens to `onScroll` then
// needs both roles. If several consumers are stranded like this, the part that frees them best is
// taken out of its role. Here that part is the events.
import { sum, tally, unique } from '../util/collections.ts';
import { candidatesAmong } from './candidates.ts';
import { judgeGroup, roundsOf, type Appetite, type CandidateGroup } from './choose.ts';
import type { Evidence } from './evidence.ts';
import type { Facts } from './facts.ts';

/** A light consumer needs at most this share of the members. */
const LIGHT = 1 / 3;
/** A light consumer is stranded if its roles would offer this share of the members. */
const NEARLY_ALL = 0.9;
/** One stranded consumer may be an oddity. */
const FEWEST_STRANDED = 2;

/**
 * How many members each light consumer would be offered. The members that are in no role count as
 * one more role.
 */
function offersToLight(roles: CandidateGroup[], { members, consumers }: Facts): number[] {
  const homes = members.map((_, member) => roles.findIndex(({ group }) => group.includes(member)));
  const sizes = new Map(tally(homes));
  return consumers
    .filter(({ needs }) => needs.length <= Math.ceil(members.length * LIGHT))
    .map(({ needs }) =>
      sum(unique(needs.map((member) => homes[member])).map((home) => sizes.get(home) ?? 0)),
    );
}

/**
 * The ways to take a part with a name of its own out of a role, such that the role's name is still
 * true of the rest. Each way is given as the part and the rest.
 */
function partingsOf(role: CandidateGroup, evidence: Evidence): CandidateGroup[][] {
  const open = new Set(role.group);
  const roleLabel = role.nameOptions[0].label;
  return candidatesAmong(role.group, evidence).flatMap((group) => {
    const others = role.group.filter((member) => !group.includes(member));
    const part = judgeGroup(group, open, evidence);
    const rest = judgeGroup(others, new Set(others), evidence, ({ label }) => label === roleLabel);
    if (!part || !rest) {
      return [];
    }
    const areLargeEnough = group.length > 1 && others.length > 1;
    return areLargeEnough && part.nameOptions[0].label !== roleLabel ? [[part, rest]] : [];
  });
}

/** Chooses the roles, and then splits one of them if that frees several stranded consumers. */
export function rolesThatNarrow(evidence: Evidence, appetite: Appetite): CandidateGroup[] {
  const { facts } = evidence;
  const withOffers = (roles: CandidateGroup[]) => {
    const offers = offersToLight(roles, facts);
    return {
      roles,
      offered: sum(offers),
      stranded: offers.filter((size) => size >= facts.members.length * NEARLY_ALL).length,
    };
  };
  const { roles, stranded } = withOffers(
    roundsOf(evidence, appetite).flatMap(({ chosen }) => chosen),
  );
  if (stranded < FEWEST_STRANDED) {
    return roles;
  }
  const labels = roles.map(({ nameOptions }) => nameOptions[0].label);
  const options = roles
    // Reviewers keep a split into reading and writing, even if consumers need both halves.
    .filter(({ nameOptions }) => nameOptions[0].label.kind !== 'manner')
    .flatMap((role) =>
      partingsOf(role, evidence)
        .filter(([part]) => !labels.includes(part.nameOptions[0].label))
        .map((parts) => withOffers([...roles.filter((other) => other !== role), ...parts])),
    )
    .filter((option) => stranded - option.stranded >= FEWEST_STRANDED)
    .sort((a, b) => a.offered - b.offered);
  return options.at(0)?.roles ?? roles;
}
