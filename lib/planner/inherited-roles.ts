import type { Plan } from '../model/plan.ts';
import type { Base, Mention, Route, Usage } from '../model/usage.ts';
import { offersOf } from '../solver/offers.ts';

/** Roles are exported wherever their aggregate is, so the way to a base is the way to its roles. */
function routeBeside(route: Route | undefined, name: string): Route | undefined {
  if (route?.via !== 'scope') {
    return route && { ...route, name };
  }
  return route.specifier === undefined
    ? { via: 'scope', name }
    : { via: 'import', name, specifier: route.specifier };
}

/** The usage of a type as it will be once one of its bases has been split in the same run. */
export function withRolesOfBase(usage: Usage, split: { usage: Usage; plan: Plan }): Usage {
  const { name, file, typeParameters, external, kind } = split.usage.aggregate;
  const base = usage.bases.find((one) => one.name === name && one.file === file);
  if (!base) {
    return usage;
  }
  const roles = (typeParameters.length || external ? [] : offersOf(split.usage, split.plan))
    .filter(
      ({ isNew, composite, members }) =>
        isNew && !composite && members.some((member) => base.members.includes(member)),
    )
    .map((role): Base => ({
      name: role.name,
      file,
      relation: 'indirect',
      // A base does not offer a member that this type refines.
      members: role.members.filter((member) => base.members.includes(member)),
      typeArguments: [],
      sharesDefaults: true,
    }));
  const rerouted = <T extends Mention>(mention: T): T => {
    // No site is moved to a type that is about to be deprecated.
    const kept = Object.entries(mention.routes).filter(
      ([other]) => other !== name || kind === 'class' || external,
    );
    const added = roles.flatMap((role) =>
      [routeBeside(mention.routes[name], role.name)].flatMap((route) =>
        route ? [[role.name, route] as const] : [],
      ),
    );
    return { ...mention, routes: Object.fromEntries([...kept, ...added]) };
  };
  return {
    ...usage,
    bases: [...usage.bases, ...roles],
    sites: usage.sites.map(rerouted),
    implementers: usage.implementers.map(rerouted),
  };
}

/** Closes the way to bases that are large themselves. New consumers could make such a base a fat type in turn. */
export function withoutLargeBases(usage: Usage, most: number, roles: string[]): Usage {
  const large = usage.bases
    .filter(({ name, members }) => members.length > most && !roles.includes(name))
    .map(({ name }) => name);
  return {
    ...usage,
    sites: usage.sites.map((site) => ({
      ...site,
      routes: Object.fromEntries(
        Object.entries(site.routes).filter(([name]) => !large.includes(name)),
      ),
    })),
  };
}

/** The bases to which some site had a way before, and none has after. */
export function closedBases(before: Usage, after: Usage): string[] {
  const isOpen = ({ sites }: Usage, name: string): boolean =>
    sites.some(({ routes }) => Object.hasOwn(routes, name));
  return before.bases
    .map(({ name }) => name)
    .filter((name) => isOpen(before, name) && !isOpen(after, name));
}
