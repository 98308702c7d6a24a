// Works out which members each site and each consumer needs, by following the flows backwards.
import type { CodeLine, Lookup, Site, Usage } from '../model/usage.ts';
import { groupBy, reachable, unique } from '../util/collections.ts';
import { isTestFile } from '../util/test-files.ts';

/** A value goes from one site into the site with the id `to`, on the line `at`. */
export interface Inflow<From = Site> {
  from: From;
  to: string;
  at: CodeLine;
}

/** The flows into each site, by the id of that site. */
export const inflowsOf = <From extends Lookup>(usage: {
  sites: From[];
}): Map<string, Inflow<From>[]> =>
  groupBy(
    usage.sites.flatMap((from) => from.flows.map((flow) => ({ from, ...flow }))),
    ({ to }) => to,
  );

/**
 * The members that each site needs: those read from it, and those needed wherever its value flows.
 * When a site's needs grow, the sites that flow into it are updated, until nothing grows.
 */
export function needsOf(usage: Usage): Map<string, Set<string>> {
  const sites = [...usage.sites, ...(usage.lookups ?? [])];
  const inflows = inflowsOf({ sites });
  const needs = new Map(sites.map((site) => [site.id, new Set(site.uses)]));
  const pending = new Set(needs.keys());
  for (const id of pending) {
    pending.delete(id);
    for (const { from } of inflows.get(id) ?? []) {
      const upstream = needs.get(from.id) ?? new Set();
      const before = upstream.size;
      for (const name of needs.get(id) ?? []) {
        upstream.add(name);
      }
      if (upstream.size > before) {
        pending.add(from.id);
      }
    }
  }
  return needs;
}

/** The sites whose value may reach code that could read any member without our knowing. */
export function escapingSites(usage: Usage): Set<string> {
  const inflows = inflowsOf(usage);
  return reachable(
    usage.sites.filter(({ escapes }) => escapes).map(({ id }) => id),
    (id) => (inflows.get(id) ?? []).map(({ from }) => from.id),
  );
}

/**
 * The sites of which it is proven that nothing uses their value, neither there nor wherever it
 * flows. `needs` is the result of `needsOf`.
 */
export function unusedSites(usage: Usage, needs: Map<string, Set<string>>): Set<string> {
  const inflows = inflowsOf(usage);
  const mayBeUsed = ({ id, usedAt, pins, escapes, published, testsType }: Site): boolean =>
    Boolean(needs.get(id)?.size) ||
    usedAt !== undefined ||
    pins.length > 0 ||
    escapes ||
    published ||
    testsType;
  const used = reachable(
    usage.sites.filter(mayBeUsed).map(({ id }) => id),
    (id) => (inflows.get(id) ?? []).map(({ from }) => from.id),
  );
  return new Set(usage.sites.map(({ id }) => id).filter((id) => !used.has(id)));
}

export interface Consumer {
  name: string;
  file: string;
  package: string;
  /** Its sites, and its calls that fetch the value from a hook or a locator. */
  sites: (Site | Lookup)[];
  needs: string[];
}

/** The classes, functions and types that hold sites, each with all that its sites need. */
export function consumersOf(
  usage: Usage,
  sites = [...usage.sites, ...(usage.lookups ?? [])],
): Consumer[] {
  const needs = needsOf(usage);
  const positions = new Map(usage.members.map(({ name }, position) => [name, position]));
  return [...groupBy(sites, (site) => `${site.file}#${site.consumer}`).values()].map((own) => ({
    name: own[0].consumer,
    file: own[0].file,
    package: own[0].package,
    sites: own,
    needs: unique(own.flatMap((site) => [...(needs.get(site.id) ?? [])]))
      .filter((name) => positions.has(name))
      .sort((a, b) => (positions.get(a) ?? 0) - (positions.get(b) ?? 0)),
  }));
}

/** A test uses whatever it tests, so tests shape the roles only if there are no other consumers. */
export function withoutTests(consumers: Consumer[]): Consumer[] {
  const others = consumers.filter(({ file }) => !isTestFile(file));
  return others.length ? others : consumers;
}
