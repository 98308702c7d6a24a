// One attempt of the solver to give a type to every site that is not kept. See `solve.ts`.
import { isTailored } from '../model/styles.ts';
import type { Pin, Site } from '../model/usage.ts';
import { chooseType } from './choose-type.ts';
import { membersOf, type Offer } from './offers.ts';
import { codeLineOf } from './outcome.ts';
import { sharersOf, type Problem } from './problem.ts';

export interface PinnedSite {
  site: Site;
  pin: Pin;
}

export type AttemptResult =
  /** Every site narrows. `parts` has their new types, by site id. */
  | { kind: 'solved'; parts: Map<string, Offer[]> }
  /** These sites cannot narrow. There is at least one. */
  | { kind: 'blocked'; pinned: PinnedSite[] };

interface Attempt {
  problem: Problem;
  /** The sites that are not kept. */
  sites: Site[];
  /** For each of those, by id, the members that its type must have. These sets only grow. */
  required: Map<string, Set<string>>;
  /** The sites whose type has to be chosen, or chosen again because they require more. */
  pending: Set<Site>;
  /** The latest type chosen for each site, by id. */
  parts: Map<string, Offer[]>;
  /** The sites whose latest choice failed. */
  pins: Map<Site, Pin>;
}

function startAttempt(problem: Problem, sites: Site[]): Attempt {
  const required = new Map<string, Set<string>>();
  const pending = new Set<Site>();
  for (const site of sites) {
    // A mock whose methods call each other through `this` cannot be trimmed of those members.
    const readByMocks = problem.constraints.trimMocks
      ? site.literals.flatMap(({ reads }) => reads)
      : [];
    const members = [...(problem.needs.get(site.id) ?? []), ...readByMocks];
    required.set(site.id, new Set(members));
    // Every role has the brands, so a site that reads nothing else gives no clue which to choose.
    if (members.some((name) => !problem.brands.includes(name))) {
      pending.add(site);
    }
  }
  return { problem, sites, required, pending, parts: new Map(), pins: new Map() };
}

/** Adds to what a site requires, and queues the site if that is news. A kept site is skipped. */
function requireMembers(attempt: Attempt, site: Site, members: string[]): void {
  const required = attempt.required.get(site.id);
  if (!required || members.every((name) => required.has(name))) {
    return;
  }
  for (const name of members) {
    required.add(name);
  }
  attempt.pending.add(site);
}

/** Makes the sites around `site` fit the type that it has just been given. */
function passRequirementsOn(attempt: Attempt, site: Site, offered: string[]): void {
  const { inflows, sitesById } = attempt.problem;
  // A value that flows in must have the whole of the new type, and not just the members in use.
  for (const { from } of inflows.get(site.id) ?? []) {
    requireMembers(attempt, from, offered);
  }
  for (const sharer of sharersOf(attempt.problem, site)) {
    requireMembers(attempt, sharer, offered);
  }
  // `a === b` compiles only if one of the two types has all the members of the other.
  for (const id of site.compared) {
    const other = sitesById.get(id);
    const otherOffered = membersOf(attempt.parts.get(id) ?? []);
    if (other && otherOffered.some((name) => !offered.includes(name))) {
      requireMembers(attempt, other, offered);
    }
  }
}

/** Chooses types until no site is pending. A loop over a set also visits what is added to it. */
function chooseForPending(attempt: Attempt): void {
  const { problem, pending, required, parts, pins } = attempt;
  for (const site of pending) {
    pending.delete(site);
    const choice = chooseType(problem, site, required.get(site.id) ?? new Set());
    if (choice.kind === 'pinned') {
      pins.set(site, choice.pin);
    } else {
      pins.delete(site);
      parts.set(site.id, choice.parts);
      passRequirementsOn(attempt, site, membersOf(choice.parts));
    }
  }
}

const pinnedSites = ({ pins }: Attempt): PinnedSite[] =>
  [...pins].map(([site, pin]) => ({ site, pin }));

/** A wider type can still cure a weak type or an oversized literal. No other pin can be cured. */
const lastingPins = (attempt: Attempt): PinnedSite[] =>
  pinnedSites(attempt).filter(
    ({ pin }) => pin.code !== 'weak-type' && pin.code !== 'fresh-literal',
  );

/** An idle site requires no member, so no type has been chosen for it. */
const isIdle = ({ parts, pins }: Attempt, site: Site): boolean =>
  !parts.has(site.id) && !pins.has(site);

function pinAsIdle({ problem }: Attempt, site: Site): PinnedSite {
  const at = site.usedAt ?? codeLineOf(site);
  if (site.testsType) {
    return { site, pin: { code: 'type-test', at } };
  }
  return { site, pin: { code: problem.unused.has(site.id) ? 'unused' : 'needs-no-member', at } };
}

/** The members of each narrowed site whose value flows into `site`. */
function membersOfSources({ problem, parts }: Attempt, site: Site): string[][] {
  const sources = problem.inflows.get(site.id) ?? [];
  return sources
    .filter(({ from }) => parts.has(from.id))
    .map(({ from }) => membersOf(parts.get(from.id) ?? []));
}

/** The members that all the sources have. Where sites get roles, only whole roles count. */
function commonMembers(problem: Problem, sources: string[][]): string[] {
  const isInEverySource = (name: string): boolean =>
    sources.every((members) => members.includes(name));
  if (isTailored(problem)) {
    return sources[0].filter(isInEverySource);
  }
  return membersOf(
    problem.offers.filter(({ composite, members }) => !composite && members.every(isInEverySource)),
  );
}

/**
 * If an idle site kept the aggregate, so would every site that hands it a value. It therefore takes
 * the roles that its sources have in common, or is returned if there are none. Idle sites are taken
 * in order, and only the sources that have a type by then count. A later source is made to fit.
 */
function narrowIdleSites(attempt: Attempt): Site | undefined {
  while (!lastingPins(attempt).length) {
    const site = attempt.sites.find(
      (one) => isIdle(attempt, one) && membersOfSources(attempt, one).length > 0,
    );
    if (!site) {
      break;
    }
    const common = commonMembers(attempt.problem, membersOfSources(attempt, site));
    if (!common.length) {
      return site;
    }
    requireMembers(attempt, site, common);
    // The common roles may hold only brands, which the site required already.
    attempt.pending.add(site);
    chooseForPending(attempt);
  }
  return undefined;
}

/**
 * If a pinned site hands its value to another pinned site, the second is the cause. The first is
 * left out here, and is then kept with a chain that leads the user to the cause.
 */
function rootCauses(pinned: PinnedSite[]): PinnedSite[] {
  const ids = new Set(pinned.map(({ site }) => site.id));
  const causes = pinned.filter(({ site }) => !site.flows.some(({ to }) => ids.has(to)));
  // Sites that hand the value around in a ring are all causes.
  return causes.length ? causes : pinned;
}

/** The sites to keep before the next attempt: the surest cases first, as they explain the rest. */
function sitesToKeep(attempt: Attempt): PinnedSite[] {
  const lasting = lastingPins(attempt);
  if (lasting.length) {
    return rootCauses(lasting);
  }
  if (attempt.pins.size) {
    return rootCauses(pinnedSites(attempt));
  }
  const idle = attempt.sites.filter((site) => isIdle(attempt, site));
  // A site that only hands its value on is kept with the line that uses the value.
  const causes = [
    idle.filter(({ testsType }) => testsType),
    idle.filter(({ usedAt }) => usedAt),
    idle,
  ];
  return (causes.find(({ length }) => length) ?? []).map((site) => pinAsIdle(attempt, site));
}

export function attemptToNarrow(problem: Problem, sites: Site[]): AttemptResult {
  const attempt = startAttempt(problem, sites);
  chooseForPending(attempt);
  const stranded = narrowIdleSites(attempt);
  const pinned = stranded ? [pinAsIdle(attempt, stranded)] : sitesToKeep(attempt);
  return pinned.length ? { kind: 'blocked', pinned } : { kind: 'solved', parts: attempt.parts };
}
