// Decides which members the planner has to place, and which consumers' needs count.
import type { Member, Site, Usage } from '../model/usage.ts';
import { consumersOf, inflowsOf, withoutTests, type Consumer } from '../solver/needs.ts';
import { ownPin } from '../solver/solve.ts';
import { reachable } from '../util/collections.ts';

/**
 * The sites that can narrow, with or without `--inject`. The roles must not depend on when that
 * flag is passed.
 */
function freeSites(usage: Usage): Site[] {
  const inflows = inflowsOf(usage);
  const isPinned = (site: Site): boolean => ownPin(site, [], { inject: true }) !== undefined;
  // A site whose value flows into a kept site is kept too.
  const kept = reachable(usage.sites.filter(isPinned), (site) =>
    (inflows.get(site.id) ?? []).map(({ from }) => from),
  );
  return usage.sites.filter((site) => !kept.has(site));
}

const withNeeds = (consumers: Consumer[]): Consumer[] =>
  withoutTests(consumers.filter(({ needs }) => needs.length));

/** The consumers whose needs are evidence of what belongs together. */
export const usingConsumers = (usage: Usage): Consumer[] => withNeeds(consumersOf(usage));

/** The consumers that roles could serve. */
export const freeConsumers = (usage: Usage): Consumer[] =>
  withNeeds(consumersOf(usage, [...freeSites(usage), ...(usage.lookups ?? [])]));

/**
 * A method that returns the aggregate is fluent, like a method that returns `this`. It gets the
 * same shape, so that it does not pass for a query.
 */
const withFluentShape = (member: Member, aggregate: string): Member =>
  member.shape.endsWith(`>${aggregate}`) && member.kind !== 'property'
    ? { ...member, shape: `${member.shape.slice(0, -aggregate.length)}this` }
    : member;

/**
 * The aggregate's own members that no base offers. A member whose type reads another, as
 * `this['kind']` does, is left out unless that other member is to be placed too.
 */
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

/**
 * A class or a dependency's type keeps its members. Its roles repeat those members, so a role is
 * only worth declaring if a site names it.
 */
export const keepsItsMembers = ({ aggregate }: Usage): boolean =>
  aggregate.kind === 'class' || aggregate.external !== undefined;
