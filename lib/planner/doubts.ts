// Decides whether a proposal is safe to apply unread. `migrate --all` splits types that the user
// has not named, so it takes only the proposals that are likely to be merged as they are.
import type { Plan, Role } from '../model/plan.ts';
import type { Usage } from '../model/usage.ts';
import type { Outcome } from '../solver/outcome.ts';
import { mean } from '../util/collections.ts';
import { keepsItsMembers } from './placing.ts';
import { SMALL } from './whole.ts';

/** The confidence that the best role must have. */
const BEST_CONFIDENCE = 0.4;
/** The confidence that the roles must have on average. */
const AVERAGE_CONFIDENCE = 0.3;
/** At most this share of the roles may have a single member. */
const MOST_SINGLES = 0.25;
/** Below this share of narrowed sites, the roles would be declared for next to nothing. */
const FEWEST_NARROWED = 0.05;
/** This share of the narrowed sites must do without the remainder. */
const WITHOUT_REMAINDER = 0.2;

/** A type with fewer sites is little burden. */
const MANY_SITES = 8;
/** The confidence that each role of a clean split has. */
const CLEAN = 0.6;

/**
 * A clean split has two roles or more. Each is likely and has several members. None is a remainder,
 * has a weak name, or has a member that its `_` marks as internal.
 */
function isClean(roles: Role[]): boolean {
  const isSound = ({ members, confidence = 0, weakName }: Role): boolean =>
    confidence >= CLEAN &&
    !weakName &&
    members.length > 1 &&
    !members.some((name) => name.startsWith('_'));
  return roles.length > 1 && roles.every(isSound);
}

function doubtAboutRoles(
  usage: Usage,
  roles: Role[],
  confidences: number[],
  siteCount: number,
): string | undefined {
  // The roles of a class repeat its members, and a small or little-used type gains little from
  // roles. Such a type is only worth a clean split.
  const gainsLittle =
    keepsItsMembers(usage) || usage.members.length <= SMALL || siteCount < MANY_SITES;
  const isLikely = gainsLittle
    ? isClean(roles)
    : Math.max(...confidences) >= BEST_CONFIDENCE && mean(confidences) >= AVERAGE_CONFIDENCE;
  // A role of one member is little more than a second name for that member.
  const singles = roles.filter(({ members, remainder }) => members.length === 1 && !remainder);
  if (!isLikely || singles.length > roles.length * MOST_SINGLES) {
    return 'The proposed roles are doubtful.';
  }
  return undefined;
}

function doubtAboutSites(
  usage: Usage,
  { roles, composites }: Plan,
  outcomes: Outcome[],
): string | undefined {
  const narrowed = outcomes
    .filter(({ kept }) => !kept)
    .map(({ parts }) => parts.map(({ name }) => name));
  if (narrowed.length < outcomes.length * FEWEST_NARROWED) {
    return 'Few of its sites can narrow.';
  }
  const inUse = narrowed
    .flat()
    .flatMap((name) => composites.find((composite) => composite.name === name)?.roles ?? name);
  // The roles are the same with and without --inject, so a class can have a role that only an
  // injected site would name.
  if (keepsItsMembers(usage) && !roles.every(({ name }) => inUse.includes(name))) {
    return 'Some of its roles would be named by no site.';
  }
  const remainder = roles.find((role) => role.remainder)?.name ?? '';
  const served = narrowed.filter((names) => !names.includes(remainder));
  return served.length < narrowed.length * WITHOUT_REMAINDER
    ? 'Many sites would need the remainder.'
    : undefined;
}

/** The reason that someone should read the proposal before it is applied, if there is one. */
export function doubtAbout(usage: Usage, plan: Plan, outcomes: Outcome[]): string | undefined {
  const confidences = plan.roles.flatMap(({ confidence }) => confidence ?? []);
  // Only the planner gives confidences. Other roles were chosen by the user or by an advisor.
  if (!confidences.length) {
    return undefined;
  }
  if (/\.d\.[cm]?ts$/.test(usage.aggregate.file)) {
    return 'It is in a declaration file, which often mirrors code elsewhere.';
  }
  return (
    doubtAboutRoles(usage, plan.roles, confidences, outcomes.length) ??
    doubtAboutSites(usage, plan, outcomes)
  );
}
