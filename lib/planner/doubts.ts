// `migrate --all` splits types that nobody has named, so it takes only the proposals that are likely to be merged as they are.
import type { Plan } from '../model/plan.ts';
import type { Usage } from '../model/usage.ts';
import type { Outcome } from '../solver/solve.ts';
import { mean } from '../util/collections.ts';
import { keepsItsMembers } from './placing.ts';
import { SMALL } from './whole.ts';

/**
 * What a proposal must reach: the confidence of its best, its average and its worst role, and the share of the narrowed sites
 * that do without the remainder. A class's roles repeat its members, and a small type is little burden, so both need more.
 */
const BARS = {
  usual: { best: 0.4, average: 0.3, worst: 0, withoutRemainder: 0.2 },
  strict: { best: 0.55, average: 0.5, worst: 0.3, withoutRemainder: 0.7 },
};

/** Below this share of narrowed sites, the roles would be declared for next to nothing. */
const FEWEST_NARROWED = 0.05;

/** Why the planner's proposal should be read by someone before it is applied, if it should. */
export function doubtAbout(usage: Usage, { roles, composites }: Plan, outcomes: Outcome[]): string | undefined {
  const confidences = roles.flatMap(({ confidence }) => confidence ?? []);
  // Roles with no confidence were chosen by someone.
  if (!confidences.length) return undefined;
  if (/\.d\.[cm]?ts$/.test(usage.aggregate.file)) return 'It is in a declaration file, which often mirrors code elsewhere.';
  const isStrict = keepsItsMembers(usage) || usage.members.length <= SMALL;
  const bar = isStrict ? BARS.strict : BARS.usual;
  const narrowed = outcomes.filter(({ kept }) => !kept);
  const parts = narrowed.flatMap((outcome) => outcome.parts.map(({ name }) => name));
  const inUse = new Set([...parts, ...composites.flatMap((one) => (parts.includes(one.name) ? one.roles : []))]);
  // A role of one member is little more than a second name for it.
  const singles = roles.filter(({ members, remainder }) => members.length === 1 && !remainder);
  const hasIdleSingle = singles.some(({ name }) => isStrict || !inUse.has(name));
  if (
    Math.max(...confidences) < bar.best ||
    mean(confidences) < bar.average ||
    Math.min(...confidences) < bar.worst ||
    hasIdleSingle
  )
    return 'The proposed roles are doubtful.';

  if (narrowed.length < outcomes.length * FEWEST_NARROWED) return 'Few of its sites can narrow.';
  // The roles are the same with and without --inject, so a class can have one that only an injected site would name.
  if (keepsItsMembers(usage) && !roles.every(({ name }) => inUse.has(name)))
    return 'Some of its roles would be named by no site.';
  const remainder = roles.find((role) => role.remainder)?.name;
  const served = narrowed.filter(({ parts }) => parts.every(({ name }) => name !== remainder));
  return served.length < narrowed.length * bar.withoutRemainder ? 'Many sites would need the remainder.' : undefined;
}
