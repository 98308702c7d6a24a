// `migrate --all` splits types that nobody has named, so it takes only the proposals that are
// likely to be merged as they are.
import type { Plan, Role } from '../model/plan.ts';
import type { Usage } from '../model/usage.ts';
import type { Outcome } from '../solver/outcome.ts';
import { mean } from '../util/collections.ts';
import { keepsItsMembers } from './placing.ts';
import { SMALL } from './whole.ts';

/** The confidence that the best role must have, and the average one. */
const [BEST, AVERAGE] = [0.4, 0.3];
/** Below this share of narrowed sites, the roles would be declared for next to nothing. */
const FEWEST_NARROWED = 0.05;
/** This share of the narrowed sites must do without the remainder. */
const WITHOUT_REMAINDER = 0.2;

/** A type with fewer sites is little burden. */
const MANY_SITES = 8;
/** The confidence that each role of a clean split has. */
const CLEAN = 0.6;

/**
 * Two roles or more that are all likely, with no remainder, no guess and nothing that is internal
 * by its name.
 */
function isClean(roles: Role[]): boolean {
  const isSound = ({ members, confidence = 0, weakName }: Role): boolean =>
    confidence >= CLEAN &&
    !weakName &&
    members.length > 1 &&
    !members.some((name) => name.startsWith('_'));
  return roles.length > 1 && roles.every(isSound);
}

/** Why the planner's proposal should be read by someone before it is applied, if it should. */
export function doubtAbout(
  usage: Usage,
  { roles, composites }: Plan,
  outcomes: Outcome[],
): string | undefined {
  const confidences = roles.flatMap(({ confidence }) => confidence ?? []);
  // Roles with no confidence were chosen by someone.
  if (!confidences.length) {
    return undefined;
  }
  if (/\.d\.[cm]?ts$/.test(usage.aggregate.file)) {
    return 'It is in a declaration file, which often mirrors code elsewhere.';
  }
  // A class's roles repeat its members, and a small or little-used type gains little. Only a clean
  // split is worth that.
  const gainsLittle =
    keepsItsMembers(usage) || usage.members.length <= SMALL || outcomes.length < MANY_SITES;
  const isLikely = gainsLittle
    ? isClean(roles)
    : Math.max(...confidences) >= BEST && mean(confidences) >= AVERAGE;
  // A role of one member is little more than a second name for it.
  const singles = roles.filter(({ members, remainder }) => members.length === 1 && !remainder);
  if (!isLikely || singles.length > roles.length / 4) {
    return 'The proposed roles are doubtful.';
  }

  const narrowed = outcomes
    .filter(({ kept }) => !kept)
    .map(({ parts }) => parts.map(({ name }) => name));
  if (narrowed.length < outcomes.length * FEWEST_NARROWED) {
    return 'Few of its sites can narrow.';
  }
  const inUse = narrowed
    .flat()
    .flatMap((name) => composites.find((one) => one.name === name)?.roles ?? name);
  // The roles are the same with and without --inject, so a class can have one that only an injected
  // site would name.
  if (keepsItsMembers(usage) && !roles.every(({ name }) => inUse.includes(name))) {
    return 'Some of its roles would be named by no site.';
  }
  const remainder = roles.find((role) => role.remainder)?.name ?? '';
  const served = narrowed.filter((names) => !names.includes(remainder));
  return served.length < narrowed.length * WITHOUT_REMAINDER
    ? 'Many sites would need the remainder.'
    : undefined;
}
