// Resolves a plan against the usage analysis, into what the transforms need.
import type { Plan } from '../model/plan.ts';
import type { Part, Recipe, Retargeting, RoleRecipe } from '../model/recipe.ts';
import type { Member, Mention, Route, Usage } from '../model/usage.ts';
import { reachable, unique } from '../util/collections.ts';
import { applied, count, shortSeries } from '../util/wording.ts';
import { claimsOf, type Claim } from './clean-ups.ts';
import { membersOf, offersOf, type Offer } from './offers.ts';
import { solve, type Constraints, type Outcome } from './solve.ts';

export interface Resolution {
  usage: Usage;
  plan: Plan;
  constraints: Constraints;
  outcomes: Outcome[];
  claims: Claim[];
  recipe: Recipe;
  /** Why the aggregate is not deprecated. */
  notDeprecated?: string;
}

/** The type parameters that these members mention, and those that their constraints and defaults do. */
function typeParametersFor(
  { aggregate, members, sites, implementers }: Usage,
  names: string[],
): string[] {
  const all = aggregate.typeParameters;
  // `Pick` needs the whole type. Where every mention leaves its arguments to their defaults, so can the role.
  if (aggregate.external) {
    return [...sites, ...implementers].some(({ typeArguments }) => typeArguments.length)
      ? all.map(({ name }) => name)
      : [];
  }
  const mentioned = members
    .filter(({ name }) => names.includes(name))
    .flatMap((member) => member.typeParameters);
  const needed = reachable(mentioned, (name) => all.find((one) => one.name === name)?.needs ?? []);
  return all.map(({ name }) => name).filter((name) => needed.has(name));
}

/** A role takes inherited members from their base, so that they are still declared once. */
function inheritedParts(usage: Usage, members: Member[]): string[] {
  return unique(members.flatMap(({ from }) => from ?? [])).map((from) => {
    const names = members.filter((member) => member.from === from).map(({ name }) => name);
    const isSelf = from.split('<')[0] === usage.aggregate.name;
    const isWhole =
      !isSelf &&
      usage.members.every((member) => member.from !== from || names.includes(member.name));
    return isWhole
      ? from
      : `Pick<${from}, ${names.map((name) => (name.startsWith('[') ? `typeof ${name.slice(1, -1)}` : JSON.stringify(name))).join(' | ')}>`;
  });
}

function roleRecipe(usage: Usage, plan: Plan, offers: Offer[], offer: Offer): RoleRecipe {
  const members = usage.members.filter(({ name }) => offer.members.includes(name));
  const combined = offers.filter(({ name }) =>
    plan.composites.find((one) => one.name === offer.name)?.roles.includes(name),
  );
  const doc = [...plan.roles, ...plan.composites].find(({ name }) => name === offer.name)?.doc;
  return {
    name: offer.name,
    ...(doc && { doc }),
    members: offer.composite
      ? []
      : members.filter(({ origin }) => origin !== 'inherited').map(({ name }) => name),
    extends: offer.composite
      ? combined.map((role) => applied(role.name, typeParametersFor(usage, role.members)))
      : inheritedParts(usage, members),
    typeParameters: typeParametersFor(usage, offer.members),
    composite: offer.composite,
  };
}

/** The type arguments that a mention passes to an offered type. */
export function typeArgumentsAt(
  usage: Usage,
  mention: Pick<Mention, 'typeArguments'>,
  offer: Offer,
): string[] {
  const parameters = usage.aggregate.typeParameters;
  const base = usage.bases.find(({ name }) => name === offer.name);
  const templates = base?.typeArguments ?? typeParametersFor(usage, offer.members);
  const positionOf = (name: string): number =>
    parameters.findIndex((parameter) => parameter.name === name);
  // A role has the aggregate's defaults, so what the mention leaves out may stay left out.
  const isRole = base?.sharesDefaults ?? true;
  const fill = (template: string): string =>
    template.replace(/(?<![\w$.'"])[\w$]+/g, (word) => {
      const position = positionOf(word);
      if (position < 0) {
        return word;
      }
      const value =
        mention.typeArguments[position] ?? fill(parameters[position].default ?? 'unknown');
      return word === template || /^[\w$.]+$/.test(value) ? value : `(${value})`;
    });
  return templates
    .filter((template) => !isRole || positionOf(template) < mention.typeArguments.length)
    .map(fill);
}

function retargeting(
  usage: Usage,
  module: string | undefined,
  mention: Mention,
  offers: Offer[],
): Retargeting {
  const specifier = usage.aggregate.external ? undefined : mention.inferred?.specifier;
  const routeToNew = (name: string): Route =>
    specifier ? { via: 'import', name, specifier } : { via: 'aggregate', name };
  const parts = offers.map((offer): Part => ({
    route: offer.isNew ? routeToNew(offer.name) : mention.routes[offer.name],
    typeArguments: typeArgumentsAt(usage, mention, offer),
    ...(module &&
      (offer.isNew ||
        usage.bases.some(({ name, file }) => name === offer.name && file === module)) && {
        inModule: true,
      }),
  }));
  return {
    id: mention.id,
    file: mention.file,
    written: mention.written,
    parts,
    ...(mention.inferred && { suffix: mention.inferred.suffix }),
  };
}

function whyNotDeprecated(
  { aggregate, members, sites }: Usage,
  offers: Offer[],
): string | undefined {
  if (aggregate.external) {
    return 'it belongs to a dependency';
  }
  if (aggregate.kind === 'class') {
    return 'it is a class, which is still needed to make instances';
  }
  const covered = membersOf(offers);
  const left = members
    .filter(({ name, origin }) => origin !== 'inherited' && !covered.includes(name))
    .map(({ name }) => name);
  if (
    sites.some(
      ({ pins, inferred }) => !inferred && pins.some(({ code }) => code === 'role-unreachable'),
    )
  ) {
    return 'the way that it is exported gives consumers no way to its roles';
  }
  if (!offers.length) {
    return 'it has no roles';
  }
  return left.length
    ? `${shortSeries(left, 5)} ${left.length === 1 ? 'is' : 'are'} in no role`
    : undefined;
}

function linterObjection(usage: Usage, outcomes: Outcome[], claims: Claim[]): string | undefined {
  const left = [
    ...outcomes.filter(({ kept, site }) => kept && !site.inferred),
    ...usage.implementers.filter(
      (one) => one.claims && !claims.some(({ implementer }) => implementer === one),
    ),
    ...usage.otherUses,
    ...usage.barrels,
  ];
  return usage.lintsDeprecated && !usage.aggregate.deprecated && left.length
    ? `your linter would refuse the ${count(left.length, 'use')} that must stay. \`migrate\` or \`apply\` with \`--until deprecate\` adds the tag all the same`
    : undefined;
}

/** The roles, without the bases that the aggregate had anyway. With no plan to say which those are, roles stand beside it. */
function successorsOf({ aggregate, bases }: Usage, plan: Plan): string[] {
  if (plan.roles.length) {
    return plan.roles.map(({ name }) => name);
  }
  const direct = bases.filter(({ relation }) => relation === 'direct');
  const beside = direct.filter(({ file }) => file === aggregate.file);
  return (beside.length ? beside : direct).map(({ name }) => name);
}

export function resolvePlan(usage: Usage, plan: Plan, constraints: Constraints = {}): Resolution {
  const { aggregate } = usage;
  const offers = offersOf(usage, plan);
  const outcomes = solve(usage, plan, constraints);
  const narrowed = outcomes.filter(({ kept }) => !kept);
  const isHeld = (id: string): boolean => constraints.extraPins?.has(id) === true;
  const claims = (
    constraints.implementers || constraints.dropStubs ? claimsOf(usage, offers, outcomes) : []
  ).filter(({ implementer }) => !isHeld(implementer.id));
  const roles = offers
    .filter(({ isNew }) => isNew)
    .map((offer) => roleRecipe(usage, plan, offers, offer));
  const declared = roles.flatMap(({ members }) => members);
  const notDeprecated =
    whyNotDeprecated(usage, offers) ??
    (constraints.insists ? undefined : linterObjection(usage, outcomes, claims));
  const module =
    plan.module === aggregate.file ? undefined : (plan.module ?? aggregate.external?.module);

  const recipe: Recipe = {
    aggregate,
    ...(module && { module }),
    roles,
    moved:
      aggregate.external || aggregate.kind === 'class'
        ? []
        : usage.members
            .filter(({ name, origin }) => origin === 'own' && declared.includes(name))
            .map(({ name }) => name),
    inferred: Object.fromEntries(
      usage.members.flatMap(({ name, inferred }) =>
        inferred && declared.includes(name) ? [[name, inferred]] : [],
      ),
    ),
    barrels: usage.barrels,
    docLinks: usage.docLinks,
    importers: [],
    importRules: usage.importRules,
    sites: narrowed.map(({ site, parts }) => retargeting(usage, module, site, parts)),
    injections: narrowed.flatMap(({ site: { id, file, written, injection } }) =>
      typeof injection === 'object' ? [{ id, file, written, ...injection }] : [],
    ),
    implementers: claims.map(({ implementer, parts }) =>
      retargeting(usage, module, implementer, parts),
    ),
    stubs: claims
      .filter(
        ({ implementer, droppable }) =>
          constraints.dropStubs && droppable.length && !isHeld(stubsId(implementer.id)),
      )
      .map(({ implementer: { id, file }, droppable }) => ({ id, file, members: droppable })),
    mocks: narrowed
      .flatMap(({ site, parts }) =>
        site.literals.map(({ id, at, members }) => ({
          id,
          file: at.file,
          members: members.filter((name) => !membersOf(parts).includes(name)),
        })),
      )
      .filter(({ members }) => members.length),
    successors: notDeprecated ? [] : successorsOf(usage, plan),
  };
  return {
    usage,
    plan,
    constraints,
    outcomes,
    claims,
    recipe,
    ...(notDeprecated && { notDeprecated }),
  };
}

/** Stands for the removal of a class's stubs, where an id is asked for. */
export const stubsId = (implementerId: string): string => `${implementerId} stubs`;
