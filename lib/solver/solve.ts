// The solver decides, for every site, whether it narrows and to which roles.
//
// Sites cannot be decided one by one, because values flow between them, and a value must fit the
// site that it flows into. Take the roles Reader {get, list}, Writer {put} and Monitor {stats}:
//
//   function show(a: Store) { a.get(); }
//   function save(b: Store) { b.put(); show(b); }     // b flows into a
//   function dump(c: Store) { return { ...c }; }      // the analysis has pinned c: "spread"
//   function stop(d: Store) { d.stats(); dump(d); }   // d flows into c
//
// `a` becomes Reader. `b` must then fit a whole Reader, so it becomes Reader & Writer. `c` has a
// pin, which is a reason to keep the aggregate. `d` reads only `stats`, but it must still fit `c`,
// so it is kept too, with the pin of `c` and the line by which its value gets there.
//
// 1. Keep each site that has a pin of its own, and each site whose value flows into a kept one.
// 2. Attempt to narrow all the others (`attempt.ts`). A site gets the roles that cover the members
//    it requires (`choose-type.ts`). The sites that flow into it then require all the members of
//    those roles, and are chosen again. Requirements only grow, so this comes to rest.
//    A site that requires nothing takes the roles that its sources have in common, if any.
// 3. An attempt can find new pins, such as a site that turns out to need every role. Keep those
//    sites as in 1, and start 2 afresh. Each round keeps at least one more site, so this ends.
//
// In the styles `pick` and `owned` there are no roles. A site gets a type with exactly the members
// that it requires (`tailor.ts`), and all the rest is the same.
//
// The solver works on plain data and reads no file, so the report also runs it in the browser.
import { coversId } from '../model/ids.ts';
import { isTailored } from '../model/styles.ts';
import type { Pin, Site, Usage } from '../model/usage.ts';
import { attemptToNarrow, type PinnedSite } from './attempt.ts';
import type { Choices, Offer } from './offers.ts';
import { codeLineOf, mayChange, type Constraints, type Kept, type Outcome } from './outcome.ts';
import { withOwnedNames } from './owned.ts';
import { problemOf, sharersOf, withoutSharing, type Problem } from './problem.ts';
import { sitesToTailor } from './tailor.ts';

/** `--inject` writes the token out, so the annotation no longer means anything at run time. */
const isLiftedByInject = (site: Site, { code }: Pin, { inject }: Constraints): boolean =>
  Boolean(inject && site.injection) &&
  (code === 'injection-token' || code === 'decorator-metadata');

/** The pin that a site has whatever the roles are: from the plan, the analysis or a constraint. */
export function ownPin(site: Site, exclude: string[], constraints: Constraints): Pin | undefined {
  if (exclude.some((pattern) => coversId(pattern, site.id))) {
    return { code: 'excluded', at: codeLineOf(site) };
  }
  if (!mayChange(constraints, site.file)) {
    return { code: 'test-file', at: codeLineOf(site) };
  }
  const fromAnalysis = site.pins.find((pin) => !isLiftedByInject(site, pin, constraints));
  if (fromAnalysis) {
    return fromAnalysis;
  }
  if (constraints.keepPublic && site.published) {
    return { code: 'published', at: codeLineOf(site) };
  }
  return constraints.extraPins?.get(site.id);
}

/**
 * Adds the pinned sites to `kept`, and then every site whose value flows into one of them. The
 * search is breadth-first, so each site gets the shortest chain to one of these pins.
 */
function keepWithSources(problem: Problem, kept: Map<string, Kept>, pinned: PinnedSite[]): void {
  const queue: { id: string; reason: Kept }[] = [];
  function keep(id: string, reason: Kept): void {
    if (!kept.has(id)) {
      kept.set(id, reason);
      queue.push({ id, reason });
    }
  }
  for (const { site, pin } of pinned) {
    keep(site.id, { ...pin, blocker: site.id, chain: [] });
  }
  for (const { id, reason } of queue) {
    for (const { from, at } of problem.inflows.get(id) ?? []) {
      // The advice to remove an unused site is not for the sites that hand it a value.
      const isInUse = reason.code === 'unused' && !problem.unused.has(from.id);
      const code = isInUse ? 'flows-into-unused' : reason.code;
      keep(from.id, { ...reason, code, chain: [at, ...reason.chain] });
    }
  }
}

/** Steps 2 and 3. Returns the new types by site id, and adds the other sites to `kept`. */
function narrowTheRest(given: Problem, kept: Map<string, Kept>): Map<string, Offer[]> {
  let problem = given;
  while (true) {
    const remaining = problem.usage.sites.filter(({ id }) => !kept.has(id));
    const result = attemptToNarrow(problem, remaining);
    if (result.kind === 'solved') {
      return result.parts;
    }
    // A site may need most members only together with the other sites of its consumer. It is then
    // tried again, with an interface of its own.
    const crowded = result.pinned
      .filter(
        ({ site, pin }) => pin.code === 'needs-most-members' && sharersOf(problem, site).length,
      )
      .map(({ site }) => site);
    if (crowded.length) {
      problem = withoutSharing(problem, crowded);
    } else {
      keepWithSources(problem, kept, result.pinned);
    }
  }
}

/**
 * One outcome for each site, in the order of `usage.sites`. See `sitesToTailor` for an exception.
 */
export function solve(given: Usage, plan: Choices, constraints: Constraints = {}): Outcome[] {
  const usage = isTailored(plan) ? { ...given, sites: sitesToTailor(given) } : given;
  const problem = problemOf(usage, plan, constraints);
  const pinnedFromTheStart = usage.sites.flatMap((site) => {
    const pin = ownPin(site, plan.exclude, constraints);
    return pin ? [{ site, pin }] : [];
  });
  const kept = new Map<string, Kept>();
  keepWithSources(problem, kept, pinnedFromTheStart);
  const parts = narrowTheRest(problem, kept);

  const memberNames = usage.members.map(({ name }) => name);
  const withoutRights = (offer: Offer): Offer =>
    problem.rights.length
      ? { ...offer, members: offer.members.filter((name) => !problem.rights.includes(name)) }
      : offer;
  // A copied signature keeps the sites that flow into it, but is no consumer itself.
  const reported = usage.sites.filter(({ inOwnedCopy }) => !(inOwnedCopy && isTailored(plan)));
  const outcomes = reported.map((site) => ({
    site,
    needs: memberNames.filter((name) => problem.needs.get(site.id)?.has(name)),
    isUnused: problem.unused.has(site.id),
    parts: (parts.get(site.id) ?? []).map(withoutRights),
    ...(kept.has(site.id) && { kept: kept.get(site.id) }),
  }));
  return plan.style === 'owned' ? withOwnedNames(usage, outcomes) : outcomes;
}
