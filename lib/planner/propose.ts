// Usage in, plan out.
import { roleNameProblem } from '../model/plan-rules.ts';
import { checkedPlan, PLAN_VERSION, type Composite, type Plan, type Role } from '../model/plan.ts';
import type { Granularity, Settings } from '../model/settings.ts';
import type { CleanUps } from '../model/steps.ts';
import type { Lookup, Member, Site, Usage } from '../model/usage.ts';
import { checkPlan } from '../solver/check-plan.ts';
import { figuresOf } from '../solver/figures.ts';
import { consumersOf, inflowsOf, withoutTests, type Consumer } from '../solver/needs.ts';
import { cover, membersOf, offersOf } from '../solver/offers.ts';
import { ownPin, solve } from '../solver/solve.ts';
import { mean, reachable, unique } from '../util/collections.ts';
import { proposeComposites } from './composites.ts';
import { claimName, conventionOf } from './convention.ts';
import { supportOf, weighEvidence } from './evidence.ts';
import { confidenceOf, evidenceFor } from './explain.ts';
import { COSTS, groupMembers, type GroupingProblem } from './grouping.ts';
import { roleNames } from './naming.ts';
import { protocolsOf } from './protocols.ts';
import { topicFinder } from './topics.ts';

export interface PlanOptions extends CleanUps {
  /** Your own roles, as name to members, in place of the planner's. */
  roles?: Record<string, string[]>;
  granularity?: Granularity;
  naming?: Settings['naming'];
  /** A file of their own for the roles, relative to the workspace root. */
  module?: string;
}

export const withSettings = (settings: Settings, options: PlanOptions): PlanOptions => ({
  ...options,
  granularity: options.granularity ?? settings.granularity,
  naming: options.naming ?? settings.naming,
});

/** The most roles that the planner aims to give a site. A site may name one more before it is better off with the aggregate. */
const ROLES_PER_SITE: Record<Granularity, number> = { coarse: 2, balanced: 3, fine: 4 };
const SMALL = 7;
/** A name that speaks of less of its role than this is a guess. */
const WEAK_NAME = 0.6;
const WEAK_ROLE = 0.4;
const FEW_CONSUMERS = 3;
const SMALLEST_GAIN = 0.2;
/** A consumer of a class that needs a larger share of it gains too little to have roles made for it. */
const MOST_NEEDED = 0.7;

/** The sites that can narrow, now or with a flag later. The roles must not depend on when that flag is passed. */
function freeSites(usage: Usage): Site[] {
  const inflows = inflowsOf(usage);
  const isPinned = (site: Site): boolean => ownPin(site, [], { inject: true }) !== undefined;
  const held = reachable(usage.sites.filter(isPinned), (site) => (inflows.get(site.id) ?? []).map(({ from }) => from));
  return usage.sites.filter((site) => !held.has(site));
}

/** The members to find roles for. A class or a dependency's type stays whole, so there only those in use. */
function membersToPlace(usage: Usage, free: Consumer[]): Member[] {
  const isPlaced = ({ name }: Member): boolean => usage.bases.some(({ members }) => members.includes(name));
  const own = usage.members.filter((member) => ['own', 'refined'].includes(member.origin) && !member.brand && !isPlaced(member));
  const open = own.filter(({ reads = [] }) => reads.every((name) => own.some((other) => other.name === name)));
  if (usage.aggregate.kind !== 'class' && !usage.aggregate.external) return open;
  const wanted = new Set(free.flatMap(({ needs }) => (needs.length <= usage.members.length * MOST_NEEDED ? needs : [])));
  const used = protocolsOf(open)
    .filter((set) => set.some((position) => wanted.has(open[position].name)))
    .flat();
  return open.filter((_, position) => used.includes(position));
}

function lonersOf(usage: Usage, members: Member[], clients: number[][]): Set<number> {
  const support = supportOf(usage, members);
  const soleUsers = (position: number): number => clients.filter((needs) => needs.length === 1 && needs[0] === position).length;
  const isLoner = (position: number): boolean =>
    (members.length <= SMALL &&
      support[position].includes('0') &&
      support.indexOf(support[position]) === support.lastIndexOf(support[position])) ||
    soleUsers(position) >= Math.max(FEW_CONSUMERS, clients.length / 3) ||
    // What most consumers need besides their own subject, such as a transaction, would drag any role along.
    clients.filter((needs) => needs.includes(position)).length > Math.max(2 * FEW_CONSUMERS, clients.length * 0.6);
  return new Set(members.map((_, position) => position).filter(isLoner));
}

/** Groups the members, and makes roles dearer to combine until nine consumers in ten need few enough. */
function bestGroups(problem: GroupingProblem, granularity: Granularity): number[][] {
  const crowded = (groups: number[][]): number => {
    const home = new Map(groups.flatMap((group, position) => group.map((member) => [member, position])));
    const modest = problem.clients.filter((needs) => needs.length <= problem.affinity.length / 2);
    return modest.filter((needs) => new Set(needs.map((member) => home.get(member))).size > ROLES_PER_SITE[granularity]).length;
  };
  let best = groupMembers(problem, COSTS[granularity]);
  for (const factor of [2, 4]) {
    if (crowded(best) <= Math.max(FEW_CONSUMERS, problem.clients.length / 10)) break;
    const groups = groupMembers(problem, { ...COSTS[granularity], rolePerSite: COSTS[granularity].rolePerSite * factor });
    if (groups.length > 1 && crowded(groups) < crowded(best)) best = groups;
  }
  return best;
}

/** Why a split into these groups would gain nothing, if so. */
function whyWhole(usage: Usage, members: Member[], groups: number[][], consumers: Consumer[]): string | undefined {
  const total = usage.members.filter(({ brand }) => !brand).length;
  if (!members.length)
    return usage.bases.length
      ? 'Its bases already offer what can be split off.'
      : 'No site that can narrow needs any of its members.';
  if (groups.length === 1 && members.length === total) return 'Its members belong together.';
  if (new Set(supportOf(usage, members)).size > 1) return undefined;
  if (!consumers.length)
    return members.length > SMALL ? undefined : 'It is small, and no consumer or stub shows a part of it to be a burden.';
  const bases = offersOf(usage, { roles: [], composites: [], exclude: [] });
  const spared = ({ needs }: Consumer): number => {
    const offered = groups.filter((group) => group.some((position) => needs.includes(members[position].name))).flat().length;
    const others = needs.filter((name) => !members.some((member) => member.name === name));
    const inherited = others.length ? cover(others, bases) : [];
    return inherited ? 1 - (offered + membersOf(inherited).length) / total : 0;
  };
  return mean(consumers.map(spared)) < SMALLEST_GAIN ? 'Its consumers use nearly all of it.' : undefined;
}

/** The members of each base that sites need but cannot name for its type arguments. Each gets a role that stands for it. */
function unnameableBases(usage: Usage, free: Consumer[]): Member[][] {
  const lacks = (site: Site | Lookup, member: string): boolean =>
    'routes' in site && !usage.bases.some(({ name, members }) => members.includes(member) && Object.hasOwn(site.routes, name));
  const missed = new Set(
    free.flatMap(({ sites, needs }) =>
      needs.filter((member) => sites.some((site) => site.uses.includes(member) && lacks(site, member))),
    ),
  );
  return usage.bases
    .filter(
      ({ relation, typeArguments, members }) =>
        relation === 'direct' && typeArguments.length > 0 && members.some((name) => missed.has(name)),
    )
    .map(({ members }) => usage.members.filter(({ name, from }) => from && members.includes(name)))
    .filter((members) => members.length && members.length <= usage.members.length * MOST_NEEDED);
}

function proposeRoles(
  usage: Usage,
  options: PlanOptions,
  granularity: Granularity,
): { roles: Role[]; composites: Composite[]; note?: string } {
  // Roles from an interrupted run are finished, not replaced.
  const drafts = usage.bases.filter(({ relation }) => relation === 'draft').map(({ name, members }) => ({ name, members }));
  if (drafts.length) return { roles: drafts, composites: [] };

  const consumers = withoutTests(consumersOf(usage).filter(({ needs }) => needs.length));
  const free = withoutTests(
    consumersOf(usage, [...freeSites(usage), ...(usage.lookups ?? [])]).filter(({ needs }) => needs.length),
  );
  const members = membersToPlace(usage, free);
  const positions = new Map(members.map(({ name }, position) => [name, position]));
  const clients = free.map(({ needs }) => needs.flatMap((name) => positions.get(name) ?? []));
  const { affinity, isOrdered } = weighEvidence(usage, members, consumers, COSTS[granularity].resolution);
  const groups = bestGroups(
    { affinity, isOrdered, clients, atoms: protocolsOf(members), loners: lonersOf(usage, members, clients) },
    granularity,
  );
  const whole = whyWhole(usage, members, groups, free.length ? free : consumers);
  if (!members.length && usage.aggregate.successors) return { roles: [], composites: [], note: 'It has been split already.' };
  if (whole) return { roles: [], composites: [], note: `Keep it whole. ${whole}` };

  const convention = conventionOf(usage, options.naming);
  const taken = new Set([...usage.clashingNames, ...usage.takenNames]);
  const usersOf = (own: Member[]): number => free.filter(({ needs }) => own.some(({ name }) => needs.includes(name))).length;
  const found = [
    ...unnameableBases(usage, free).map((own) => ({ own, group: undefined })),
    ...groups.map((group) => ({ own: group.map((position) => members[position]), group })),
  ].map((role) => ({ ...role, users: usersOf(role.own) }));
  const topicsOf = topicFinder(unique(found.flatMap(({ own }) => own)), convention.subject);
  const roles = new Map<Member[], Role>();
  // The role that most consumers will name gets the first pick of names.
  for (const { own, group } of found.toSorted((a, b) => b.users - a.users || b.own.length - a.own.length)) {
    const topics = topicsOf(own);
    const names = roleNames(own, topics, convention, members);
    const name = claimName(
      names.map((one) => one.name),
      taken,
      convention,
    );
    const fit = names.find((one) => one.name === name)?.fit ?? 0;
    const otherNames = names
      .filter((one) => !taken.has(one.name) && one.fit > 0 && !roleNameProblem(one.name))
      .map((one) => one.name);
    const confidence = group ? confidenceOf(group, affinity, fit) : 0.9;
    roles.set(own, {
      name,
      members: own.map((member) => member.name),
      confidence,
      ...((fit < WEAK_NAME || confidence < WEAK_ROLE) && { weakName: true, otherNames }),
      evidence: evidenceFor(usage, own, consumers, topics),
    });
  }
  const inOrder = found.flatMap(({ own }) => roles.get(own) ?? []);
  for (const role of inOrder)
    if (role.otherNames) role.otherNames = role.otherNames.filter((name) => !taken.has(name)).slice(0, 3);
  return { roles: inOrder, composites: proposeComposites(usage, inOrder, taken, convention) };
}

/** The plan with its snapshot of the members and its figures brought up to date. */
export function withFigures(usage: Usage, plan: Plan, cleanUps: CleanUps = {}): Plan {
  const aggregate = { ...plan.aggregate, file: usage.aggregate.file, members: usage.members.map(({ name }) => name) };
  return { ...plan, aggregate, figures: figuresOf(usage, solve(usage, plan, cleanUps), plan.roles.length) };
}

/** A member's name in its own letter case, if only one can be meant. */
function asDeclared({ members }: Usage, typed: string): string {
  const alike = members.filter(({ name }) => name.toLowerCase() === typed.toLowerCase());
  return alike.length === 1 ? alike[0].name : typed;
}

/** A plan that has not been held against the code yet. */
export function draftPlan(usage: Usage, options: PlanOptions): Plan {
  const granularity = options.granularity ?? 'balanced';
  const { name, scope, file } = usage.aggregate;
  const choices = options.roles
    ? {
        roles: Object.entries(options.roles).map(([role, members]) => ({
          name: role,
          members: unique(members.map((typed) => asDeclared(usage, typed))),
        })),
        composites: [],
      }
    : { ...proposeRoles(usage, options, granularity), maxRolesPerSite: ROLES_PER_SITE[granularity] + 1 };
  return checkedPlan({
    version: PLAN_VERSION,
    aggregate: { name: [...scope.filter((outer) => /^[\w$]+$/.test(outer)), name].join('.'), file },
    ...choices,
    ...((options.module ?? usage.aggregate.external) && { module: options.module ?? usage.aggregate.external?.module }),
  });
}

export function proposePlan(usage: Usage, options: PlanOptions = {}): Plan {
  const plan = draftPlan(usage, options);
  checkPlan(usage, plan);
  return withFigures(usage, plan, options);
}
