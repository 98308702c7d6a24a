import { groupBy, reachable } from '../util/collections.ts';
import type { Site, Step, Usage } from '../model/usage.ts';

export interface Inflow {
  from: Site;
  to: string;
  at: Step;
}

/** The flows into each site, by its id. */
export const inflowsOf = (usage: Usage): Map<string, Inflow[]> =>
  groupBy(
    usage.sites.flatMap((from) => from.flows.map((flow) => ({ from, ...flow }))),
    ({ to }) => to,
  );

/** What each site needs: the members read from it, and all that is needed wherever its value flows. */
export function needsOf(usage: Usage): Map<string, Set<string>> {
  const inflows = inflowsOf(usage);
  const needs = new Map(usage.sites.map((site) => [site.id, new Set(site.uses)]));
  const pending = new Set(needs.keys());
  for (const id of pending) {
    pending.delete(id);
    for (const { from } of inflows.get(id) ?? []) {
      const upstream = needs.get(from.id) ?? new Set();
      const before = upstream.size;
      for (const name of needs.get(id) ?? []) upstream.add(name);
      if (upstream.size > before) pending.add(from.id);
    }
  }
  return needs;
}

/** The sites whose value may end up where nothing is known of what is read from it. */
export function escapingSites(usage: Usage): Set<string> {
  const inflows = inflowsOf(usage);
  return reachable(
    usage.sites.filter(({ escapes }) => escapes).map(({ id }) => id),
    (id) => (inflows.get(id) ?? []).map(({ from }) => from.id),
  );
}

export interface Consumer {
  name: string;
  file: string;
  package: string;
  sites: Site[];
  needs: string[];
}

/** The classes, functions and types that hold sites, each with all that its sites need. */
export function consumersOf(usage: Usage, sites = usage.sites): Consumer[] {
  const needs = needsOf(usage);
  return [...groupBy(sites, (site) => `${site.file}#${site.consumer}`).values()].map((own) => ({
    name: own[0].consumer,
    file: own[0].file,
    package: own[0].package,
    sites: own,
    needs: usage.members.map(({ name }) => name).filter((name) => own.some((site) => needs.get(site.id)?.has(name))),
  }));
}
