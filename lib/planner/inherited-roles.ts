// Adjusts a type's usage when one run splits several types: the roles of a base become bases too,
// and sites are kept away from bases that are large themselves. A route is the way that a file can
// name a base. A site never narrows to a base that it has no route to.
import type { Plan } from '../model/plan.ts';
import type { Base, Mention, Route, Usage } from '../model/usage.ts';
import { offersOf } from '../solver/offers.ts';

/**
 * The route to a role, from the route to the base that the role is split from. Roles are exported
 * wherever their aggregate is.
 */
function routeToRole(routeToBase: Route, name: string): Route {
  if (routeToBase.via !== 'scope') {
    return { ...routeToBase, name };
  }
  return routeToBase.specifier === undefined
    ? { via: 'scope', name }
    : { via: 'import', name, specifier: routeToBase.specifier };
}

interface Split {
  usage: Usage;
  plan: Plan;
}

/** The new roles of a split `base`, as indirect bases of a type that extends it. */
function rolesAsBases(base: Base, split: Split): Base[] {
  const { file, typeParameters, external } = split.usage.aggregate;
  if (typeParameters.length || external) {
    return [];
  }
  return offersOf(split.usage, split.plan)
    .filter(
      ({ isNew, composite, members }) =>
        isNew && !composite && members.some((member) => base.members.includes(member)),
    )
    .map((role) => ({
      name: role.name,
      file,
      relation: 'indirect',
      // A base does not offer a member that the subtype refines.
      members: role.members.filter((member) => base.members.includes(member)),
      typeArguments: [],
      sharesDefaults: true,
    }));
}

/** The usage of a type as it will be once one of its bases has been split in the same run. */
export function withRolesOfBase(usage: Usage, split: Split): Usage {
  const { name, file, external, kind } = split.usage.aggregate;
  const base = usage.bases.find((one) => one.name === name && one.file === file);
  if (!base) {
    return usage;
  }
  const roles = rolesAsBases(base, split);
  const willBeDeprecated = kind !== 'class' && !external;
  const rerouted = <T extends Mention>(mention: T): T => {
    // No site is moved to a type that is about to be deprecated.
    const routes = Object.entries(mention.routes).filter(
      ([other]) => other !== name || !willBeDeprecated,
    );
    const routeToBase = mention.routes[name];
    if (routeToBase) {
      for (const role of roles) {
        routes.push([role.name, routeToRole(routeToBase, role.name)]);
      }
    }
    return { ...mention, routes: Object.fromEntries(routes) };
  };
  return {
    ...usage,
    bases: [...usage.bases, ...roles],
    sites: usage.sites.map(rerouted),
    implementers: usage.implementers.map(rerouted),
  };
}

/**
 * Removes the sites' routes to bases with more than `most` members, apart from the given `roles`.
 * With new consumers, such a base could become a fat type in turn.
 */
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

/** The bases to which some site had a route `before`, and no site has one `after`. */
export function closedBases(before: Usage, after: Usage): string[] {
  const isOpen = ({ sites }: Usage, name: string): boolean =>
    sites.some(({ routes }) => Object.hasOwn(routes, name));
  return before.bases
    .map(({ name }) => name)
    .filter((name) => isOpen(before, name) && !isOpen(after, name));
}
