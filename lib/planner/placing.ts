// Which members the planner has to place, and whose needs count.
import type { Member, Site, Usage } from '../model/usage.ts';
import { consumersOf, inflowsOf, withoutTests, type Consumer } from '../solver/needs.ts';
import { ownPin } from '../solver/solve.ts';
import { reachable } from '../util/collections.ts';

/** The sites that can narrow, now or with a flag later. The roles must not depend on when that flag is passed. */
function freeSites(usage: Usage): Site[] {
  const inflows = inflowsOf(usage);
  const isPinned = (site: Site): boolean => ownPin(site, [], { inject: true }) !== undefined;
  const held = reachable(usage.sites.filter(isPinned), (site) =>
    (inflows.get(site.id) ?? []).map(({ from }) => from),
  );
  return usage.sites.filter((site) => !held.has(site));
}

const inNeed = (consumers: Consumer[]): Consumer[] =>
  withoutTests(consumers.filter(({ needs }) => needs.length));

/** The consumers whose needs are evidence of what belongs together. */
export const usingConsumers = (usage: Usage): Consumer[] => inNeed(consumersOf(usage));

/** The consumers that roles could serve. */
export const freeConsumers = (usage: Usage): Consumer[] =>
  inNeed(consumersOf(usage, [...freeSites(usage), ...(usage.lookups ?? [])]));

/** A method that gives the aggregate back is fluent, as one that gives `this` is, and must not pass for a query. */
const withFluentShape = (member: Member, aggregate: string): Member =>
  member.shape.endsWith(`>${aggregate}`) && member.kind !== 'property'
    ? { ...member, shape: `${member.shape.slice(0, -aggregate.length)}this` }
    : member;

/** The aggregate's own members that no base offers, and that can stand in a role without the others. */
export function membersToPlace(usage: Usage): Member[] {
  const isPlaced = ({ name }: Member): boolean =>
    usage.bases.some(({ members }) => members.includes(name));
  const own = usage.members.filter(
    (member) => ['own', 'refined'].includes(member.origin) && !member.brand && !isPlaced(member),
  );
  return own
    .filter(({ reads = [] }) => reads.every((name) => own.some((other) => other.name === name)))
    .map((member) => withFluentShape(member, usage.aggregate.name));
}

/** A class or a dependency's type keeps its members. Its roles repeat them, so each must earn its place. */
export const keepsItsMembers = ({ aggregate }: Usage): boolean =>
  aggregate.kind === 'class' || aggregate.external !== undefined;
