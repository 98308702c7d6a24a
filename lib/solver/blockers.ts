import type { Pin, Site, Usage } from '../model/usage.ts';
import { compareText, groupBy } from '../util/collections.ts';
import { place } from '../util/wording.ts';
import type { Choices } from './offers.ts';
import { solve, type Constraints, type Outcome } from './solve.ts';

export interface Blocker extends Pin {
  /** How many more sites would narrow if this line were fixed. */
  frees: number;
}

const MOST_TRIED = 25;

/** The lines whose fix would free the most sites, measured by solving again without each. */
export function rankBlockers(
  usage: Usage,
  plan: Choices,
  constraints: Constraints,
  outcomes: Outcome[],
): Blocker[] {
  const narrowed = (all: Outcome[]): number => all.filter(({ kept }) => !kept).length;
  const reasons = outcomes.flatMap(({ kept }) =>
    kept && kept.code !== 'ignored' && kept.code !== 'excluded' ? [kept] : [],
  );
  const widest = [...groupBy(reasons, ({ at }) => place(at)).values()]
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_TRIED);
  return widest
    .map(([{ code, at, detail, blocker }]) => {
      const isElsewhere = (other: { at: Pin['at'] }): boolean => place(other.at) !== place(at);
      const fixed = (site: Site): Site => ({
        ...site,
        pins: site.pins.filter(isElsewhere),
        literals: site.literals.filter(isElsewhere),
        flows: site.flows.filter(({ to }) => code !== 'unused' || to !== blocker),
      });
      const frees =
        narrowed(solve({ ...usage, sites: usage.sites.map(fixed) }, plan, constraints)) -
        narrowed(outcomes);
      return { code, at, ...(detail && { detail }), frees };
    })
    .filter(({ frees }) => frees > 0)
    .sort(
      (a, b) => b.frees - a.frees || compareText(a.at.file, b.at.file) || a.at.line - b.at.line,
    );
}
