// Decides each site's target, to a fixed point. Pure, so the report runs it in the browser too.
import { coversId } from '../model/ids.ts';
import type { CleanUps } from '../model/steps.ts';
import type { CodeLine, Pin, Site, Usage } from '../model/usage.ts';
import { shortSeries } from '../util/wording.ts';
import { escapingSites, inflowsOf, needsOf } from './needs.ts';
import {
  brandsOf,
  cover,
  isWithinReach,
  membersOf,
  offersOf,
  type Choices,
  type Offer,
} from './offers.ts';

export interface Kept extends Pin {
  /** The site that has the pin itself. */
  blocker: string;
  /** The lines through which the value gets from this site to the blocker. */
  chain: CodeLine[];
}

export interface Outcome {
  site: Site;
  needs: string[];
  /** The site's new type. Empty when it is kept. */
  parts: Offer[];
  kept?: Kept;
}

export interface Constraints extends CleanUps {
  /** Further pins, by site id: those of the verifier, and of `--package`. */
  extraPins?: ReadonlyMap<string, Pin>;
  /** Bases to which the code has a way, but this run closed it. */
  fatBases?: string[];
  /** The user asked for the deprecation by name, whatever their linter says. */
  insists?: boolean;
}

export const codeLineOf = ({ file, line, text }: CodeLine): CodeLine => ({ file, line, text });

/** The lines from a site to the one that blocks it, each once. */
export const chainOf = ({ chain, at }: Kept): CodeLine[] =>
  [...chain, at].filter(
    (step, position, all) =>
      step.file !== all[position + 1]?.file || step.line !== all[position + 1].line,
  );

/** The pin that a site has whatever the roles are. */
export function ownPin(site: Site, exclude: string[], constraints: Constraints): Pin | undefined {
  const at = codeLineOf(site);
  if (exclude.some((pattern) => coversId(pattern, site.id))) {
    return { code: 'excluded', at };
  }
  const isFreed = ({ code }: Pin): boolean =>
    Boolean(constraints.inject && site.injection) &&
    (code === 'injection-token' || code === 'decorator-metadata');
  const pin = site.pins.find((one) => !isFreed(one));
  if (pin) {
    return pin;
  }
  return constraints.keepPublic && site.published
    ? { code: 'published', at }
    : constraints.extraPins?.get(site.id);
}

const idlePin = (site: Site): [Site, Pin] => [
  site,
  { code: site.testsType ? 'type-test' : 'unused', at: codeLineOf(site) },
];

export function solve(usage: Usage, plan: Choices, constraints: Constraints = {}): Outcome[] {
  const offers = offersOf(usage, plan);
  const brands = brandsOf(usage);
  const inflows = inflowsOf(usage);
  const needs = needsOf(usage);
  const escaping = escapingSites(usage);
  const byId = new Map(usage.sites.map((site) => [site.id, site]));
  const inAnyRole = new Set(membersOf(offers));
  const optional = new Set(
    usage.members.filter((member) => member.optional).map(({ name }) => name),
  );
  const kept = new Map<string, Kept>();

  /** Keeps the pinned sites, and with them every site whose value flows into one. */
  function keep(pins: [Site, Pin][]): void {
    const pending = pins
      .filter(([site]) => !kept.has(site.id))
      .map(([site, pin]): [string, Kept] => [site.id, { ...pin, blocker: site.id, chain: [] }]);
    for (const [id, reason] of pending) {
      kept.set(id, reason);
    }
    for (const [id, reason] of pending) {
      for (const { from, at } of inflows.get(id) ?? []) {
        if (kept.has(from.id)) {
          continue;
        }
        kept.set(from.id, { ...reason, chain: [at, ...reason.chain] });
        pending.push([from.id, { ...reason, chain: [at, ...reason.chain] }]);
      }
    }
  }

  function choose(site: Site, wanted: Set<string>): Offer[] | Pin {
    const pin = (code: Pin['code'], detail?: string, at = codeLineOf(site)): Pin => ({
      code,
      at,
      ...(detail && { detail }),
    });
    const homeless = [...wanted].filter((name) => !inAnyRole.has(name));
    if (homeless.length) {
      return wanted.size >= usage.members.length
        ? pin('needs-everything')
        : pin('member-in-no-role', shortSeries(homeless, 3));
    }
    const reachable = offers.filter((offer) => isWithinReach(usage, site, offer));
    const parts = cover([...wanted, ...brands.filter((name) => inAnyRole.has(name))], reachable);
    if (!parts) {
      const fat = offers.filter(({ name }) => constraints.fatBases?.includes(name));
      const base = cover(wanted, [...reachable, ...fat])?.find((offer) => fat.includes(offer));
      return base ? pin('needs-fat-base', base.name) : pin('role-unreachable');
    }
    const offered = membersOf(parts);
    if (offered.length >= usage.members.length) {
      return pin('needs-everything');
    }
    // `Pick<A & B, 'x'>` would read worse than it did.
    if (parts.length > (site.kind === 'operator' ? 1 : (plan.maxRolesPerSite ?? Infinity))) {
      return pin('too-many-roles', String(parts.length));
    }
    if (offered.every((name) => optional.has(name))) {
      return pin('weak-type');
    }
    const literal = site.literals.find(
      (one) =>
        !(constraints.trimMocks && one.trimmable && !escaping.has(site.id)) &&
        one.members.some((name) => !offered.includes(name)),
    );
    return literal ? pin('fresh-literal', undefined, literal.at) : parts;
  }

  /** One attempt with the sites kept so far. Gives the pins that it runs into, or else every other site's parts. */
  function attempt(): [Site, Pin][] | Map<string, Offer[]> {
    const free = usage.sites.filter((site) => !kept.has(site.id));
    const required = new Map(
      free.map((site) => [
        site.id,
        new Set([
          ...(needs.get(site.id) ?? []),
          ...site.literals.flatMap((one) => (constraints.trimMocks ? one.reads : [])),
        ]),
      ]),
    );
    const parts = new Map<string, Offer[]>();
    const pins = new Map<Site, Pin>();
    const pending = new Set(
      free.filter((site) =>
        [...(required.get(site.id) ?? [])].some((name) => !brands.includes(name)),
      ),
    );
    const offeredTo = (id: string): string[] => membersOf(parts.get(id) ?? []);
    const require = (site: Site | undefined, members: string[]): void => {
      const wanted = site && required.get(site.id);
      if (!site || !wanted || members.every((name) => wanted.has(name))) {
        return;
      }
      for (const name of members) {
        wanted.add(name);
      }
      pending.add(site);
    };

    const chooseForPending = (): void => {
      for (const site of pending) {
        pending.delete(site);
        const choice = choose(site, required.get(site.id) ?? new Set());
        if (!Array.isArray(choice)) {
          pins.set(site, choice);
          continue;
        }
        pins.delete(site);
        parts.set(site.id, choice);
        const offered = membersOf(choice);
        for (const { from } of inflows.get(site.id) ?? []) {
          require(from, offered);
        }
        for (const other of site.compared.filter((id) => parts.has(id))) {
          const theirs = offeredTo(other);
          if (!theirs.every((name) => offered.includes(name))) {
            require(byId.get(other), offered);
          }
        }
      }
    };
    chooseForPending();

    // A site that needs nothing takes what its sources have in common, so that it does not hold them back.
    const isIdle = (site: Site): boolean => !parts.has(site.id) && !pins.has(site);
    const sourcesOf = (site: Site): Offer[][] =>
      (inflows.get(site.id) ?? []).flatMap(({ from }) =>
        parts.has(from.id) ? [parts.get(from.id) ?? []] : [],
      );
    // More members can still lift these two pins, so they wait until nothing else is left to do.
    const finalPins = (): [Site, Pin][] =>
      [...pins].filter(([, { code }]) => code !== 'weak-type' && code !== 'fresh-literal');
    for (
      let site;
      !finalPins().length && (site = free.find((one) => isIdle(one) && sourcesOf(one).length));
    ) {
      const sources = sourcesOf(site).map(membersOf);
      const shared = offers.filter(
        (offer) =>
          !offer.composite &&
          offer.members.every((name) => sources.every((members) => members.includes(name))),
      );
      if (!shared.length) {
        return [idlePin(site)];
      }
      require(site, membersOf(shared));
      pending.add(site);
      chooseForPending();
    }
    // The site nearest to the cause is the one to blame; the rest follow from it.
    const found = finalPins().length ? finalPins() : [...pins];
    const pinned = new Set(found.map(([{ id }]) => id));
    const causes = found.filter(([site]) => !site.flows.some(({ to }) => pinned.has(to)));
    if (found.length) {
      return causes.length ? causes : found;
    }
    const idle = free.filter(isIdle);
    const tested = idle.filter(({ testsType }) => testsType);
    return idle.length ? (tested.length ? tested : idle).map(idlePin) : parts;
  }

  keep(
    usage.sites.flatMap((site): [Site, Pin][] =>
      [ownPin(site, plan.exclude, constraints)].flatMap((pin) => (pin ? [[site, pin]] : [])),
    ),
  );
  let result = attempt();
  for (; Array.isArray(result); result = attempt()) {
    keep(result);
  }
  const parts = result;
  const order = usage.members.map(({ name }) => name);
  return usage.sites.map((site) => ({
    site,
    needs: order.filter((name) => needs.get(site.id)?.has(name)),
    parts: parts.get(site.id) ?? [],
    ...(kept.has(site.id) && { kept: kept.get(site.id) }),
  }));
}
