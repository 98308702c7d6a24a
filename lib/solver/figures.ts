import type { Figures } from '../model/plan.ts';
import type { Usage } from '../model/usage.ts';
import { mean, rounded } from '../util/collections.ts';
import { membersOf } from './offers.ts';
import type { Outcome } from './outcome.ts';

export const membersOffered = (usage: Usage, outcome: Outcome): number =>
  outcome.kept ? usage.members.length : membersOf(outcome.parts).length;

/** Cohesion is members used over members offered, averaged over the sites that use any. */
export function figuresOf(
  usage: Usage,
  outcomes: Outcome[],
  roles: number,
): { before: Figures; after: Figures } {
  const using = outcomes.filter(({ needs }) => needs.length);
  const figures = (count: number, offered: (outcome: Outcome) => number): Figures => ({
    roles: count,
    cohesion: rounded(mean(using.map((outcome) => outcome.needs.length / offered(outcome)))),
    membersOffered: rounded(mean(outcomes.map(offered))),
  });
  return {
    before: figures(1, () => usage.members.length),
    after: figures(Math.max(roles, 1), (outcome) => membersOffered(usage, outcome)),
  };
}
