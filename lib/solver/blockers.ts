// Ranks the lines that keep sites from narrowing, so that the user knows what to fix first.
import type { ReasonCode } from '../model/reasons.ts';
import type { Pin, Usage } from '../model/usage.ts';
import { byPlace, groupBy } from '../util/collections.ts';
import { place } from '../util/wording.ts';
import type { Choices } from './offers.ts';
import type { Constraints, Kept, Outcome } from './outcome.ts';
import { solve } from './solve.ts';

export interface Blocker extends Pin {
  /** How many more sites would narrow if this line were fixed. */
  frees: number;
}

/** Each line that is tried costs one run of the solver. */
const MAX_LINES_TRIED = 25;

/** The sites with these pins are meant to keep the aggregate. */
const NOTHING_TO_FIX: ReasonCode[] = ['ignored', 'excluded', 'read-by-tool', 'test-file'];

const countNarrowed = (outcomes: Outcome[]): number => outcomes.filter(({ kept }) => !kept).length;

/** The analysis as it would be if the user had fixed the line with this pin. */
function withLineFixed(usage: Usage, { at, code, blocker }: Kept): Usage {
  const isElsewhere = (other: Pick<Pin, 'at'>): boolean => place(other.at) !== place(at);
  const isUnused = code === 'unused' || code === 'flows-into-unused';
  const sites = usage.sites.map((site) => ({
    ...site,
    pins: site.pins.filter(isElsewhere),
    literals: site.literals.filter(isElsewhere),
    // The fix for an unused site is to delete it, which also ends the flows into it.
    flows: site.flows.filter(({ to }) => !isUnused || to !== blocker),
  }));
  return { ...usage, sites };
}

/** The lines whose fix would free the most sites, measured by solving again without each. */
export function rankBlockers(
  usage: Usage,
  plan: Choices,
  constraints: Constraints,
  outcomes: Outcome[],
): Blocker[] {
  const reasons = outcomes
    .flatMap(({ kept }) => kept ?? [])
    .filter(({ code }) => !NOTHING_TO_FIX.includes(code));
  return [...groupBy(reasons, ({ at }) => place(at)).values()]
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_LINES_TRIED)
    .map((alike) => {
      const reason = alike.find(({ chain }) => !chain.length) ?? alike[0];
      const { code, at, detail } = reason;
      const afterFix = solve(withLineFixed(usage, reason), plan, constraints);
      const frees = countNarrowed(afterFix) - countNarrowed(outcomes);
      return { code, at, ...(detail && { detail }), frees };
    })
    .filter(({ frees }) => frees > 0)
    .sort((a, b) => b.frees - a.frees || byPlace(a.at, b.at));
}
