// Resolves a plan against the usage analysis: solves the sites, decides the clean-ups, and writes
// the shared recipe, from which the transforms work.
import type { Plan } from '../model/plan.ts';
import type { Recipe, Removal, Retargeting, RoleAtSite, RoleRecipe } from '../model/recipe.ts';
import { isTailored } from '../model/styles.ts';
import type { Member, Mention, Route, Usage } from '../model/usage.ts';
import { unique } from '../util/collections.ts';
import { applied } from '../util/wording.ts';
import { claimsOf, mocksToTrim, stubsToDrop, type Claim } from './clean-ups.ts';
import { successorsOf, whyHeldBack, whyLinterObjects, whyStillNeeded } from './deprecation.ts';
import { offersOf, type Offer } from './offers.ts';
import { mayChange, type Constraints, type Outcome } from './outcome.ts';
import { typeParametersOfCopy } from './owned.ts';
import { whyToolObjects } from './readers.ts';
import { solve } from './solve.ts';
import { typeArgumentsAt, typeParametersFor } from './type-arguments.ts';
import { viewedBy } from './views.ts';

/** All that has been decided about one aggregate. Transforms and summaries both read it. */
export interface Resolution {
  usage: Usage;
  plan: Plan;
  constraints: Constraints;
  outcomes: Outcome[];
  /** The classes that will implement roles in place of the aggregate. */
  claims: Claim[];
  droppedStubs: Removal[];
  trimmedMocks: Removal[];
  recipe: Recipe;
  /** Why the aggregate is not deprecated. */
  notDeprecated?: string;
}

/** A member's name as a key of `Pick`. `[Symbol.iterator]` becomes `typeof Symbol.iterator`. */
const pickKey = (name: string): string =>
  name.startsWith('[') ? `typeof ${name.slice(1, -1)}` : JSON.stringify(name);

/**
 * What a role extends in order to have its inherited members. They stay declared in their base, so
 * the role extends that base, or a `Pick` of it.
 */
function basesForInherited(usage: Usage, members: Member[]): string[] {
  return unique(members.flatMap(({ from }) => from ?? [])).map((base) => {
    const taken = members.filter(({ from }) => from === base).map(({ name }) => name);
    const isTheAggregate = base.split('<')[0] === usage.aggregate.name;
    const takesAll = usage.members.every(({ from, name }) => from !== base || taken.includes(name));
    return takesAll && !isTheAggregate ? base : `Pick<${base}, ${taken.map(pickKey).join(' | ')}>`;
  });
}

function roleRecipe(usage: Usage, plan: Plan, offers: Offer[], offer: Offer): RoleRecipe {
  const { name, composite } = offer;
  const doc = [...plan.roles, ...plan.composites].find((one) => one.name === name)?.doc;
  const heading = { name, ...(doc && { doc }) };
  const typeParameters = typeParametersFor(usage, offer.members);
  if (composite) {
    const combined = plan.composites.find((one) => one.name === name)?.roles ?? [];
    const bases = offers
      .filter((role) => combined.includes(role.name))
      .map((role) => applied(role.name, typeParametersFor(usage, role.members)));
    return { ...heading, members: [], extends: bases, typeParameters, composite };
  }
  const members = usage.members.filter((member) => offer.members.includes(member.name));
  return {
    ...heading,
    members: members.filter(({ origin }) => origin !== 'inherited').map((member) => member.name),
    ...(offer.readonly && { readonly: offer.readonly }),
    extends: basesForInherited(usage, members),
    typeParameters,
    composite,
  };
}

/** Says how a site or an implementer is to name `offers`. `module` is the roles' own file. */
export function retargetingOf(
  usage: Usage,
  module: string | undefined,
  mention: Mention,
  offers: Offer[],
): Retargeting {
  // A field without an annotation does not name the aggregate, so there is no import to follow.
  const specifier = usage.aggregate.external ? undefined : mention.inferred?.specifier;
  const routeToNew = (name: string): Route =>
    specifier ? { via: 'import', name, specifier } : { via: 'aggregate', name };
  const isInModule = ({ isNew, name }: Offer): boolean =>
    isNew || usage.bases.some((base) => base.name === name && base.file === module);
  const parts = offers.map((offer): RoleAtSite => ({
    route: (offer.isNew ? undefined : mention.routes[offer.name]) ?? routeToNew(offer.name),
    typeArguments: typeArgumentsAt(usage, mention, offer),
    ...(module && isInModule(offer) && { inModule: true }),
  }));
  const { id, file, written, inferred } = mention;
  return { id, file, written, parts, ...(inferred && { suffix: inferred.suffix }) };
}

/** Says how a site is to get its `Pick`, or the name of its consumer's interface. */
function tailoredRetargeting(usage: Usage, { style }: Plan, outcome: Outcome): Retargeting {
  const { id, file, written, inferred, typeArguments } = outcome.site;
  const [{ name, members }] = outcome.parts;
  const place = { id, file, written, ...(inferred && { suffix: inferred.suffix }) };
  if (style === 'owned') {
    const parameters = typeParametersOfCopy(
      usage,
      file,
      usage.members.filter((member) => members.includes(member.name)),
    );
    // The interface has the aggregate's defaults, so omitted arguments may stay omitted.
    const given = typeArguments.filter((_, position) =>
      parameters.includes(usage.aggregate.typeParameters[position]?.name),
    );
    return { ...place, parts: [{ route: { via: 'scope', name }, typeArguments: given }] };
  }
  const route: Route = inferred?.specifier
    ? { via: 'import', name: written, specifier: inferred.specifier }
    : { via: 'scope', name: usage.aggregate.name };
  return { ...place, parts: [{ route, typeArguments }], picked: members };
}

/** The file for the roles, if that is not the aggregate's. */
function roleModuleOf({ aggregate }: Usage, plan: Plan): string | undefined {
  return plan.module === aggregate.file ? undefined : (plan.module ?? aggregate.external?.module);
}

function sharedRecipe(
  usage: Usage,
  plan: Plan,
  offers: Offer[],
  outcomes: Outcome[],
  successors: string[],
): Recipe {
  const { aggregate } = usage;
  const module = isTailored(plan) ? undefined : roleModuleOf(usage, plan);
  const roles = offers
    .filter(({ isNew }) => isNew)
    .map((offer) => roleRecipe(usage, plan, offers, offer));
  const namesInRoles = new Set(roles.flatMap(({ members }) => members));
  const inRoles = usage.members.filter(({ name }) => namesInRoles.has(name));
  // A class keeps the code of its members, and a dependency is never edited.
  const keepsMembers = aggregate.external || aggregate.kind === 'class';
  const paragraphs = usage.members
    .filter(({ origin }) => origin === 'own')
    .filter(({ paragraph = 0 }, position, own) => paragraph > (own[position - 1]?.paragraph ?? 0))
    .map(({ name }) => name);
  // The aggregate goes on declaring a viewed property. It would otherwise inherit the `readonly`,
  // or two declarations that disagree (TS2320).
  const viewed = viewedBy(offers);
  const moved = keepsMembers
    ? []
    : inRoles.filter(({ name, origin }) => origin === 'own' && !viewed.includes(name));
  return {
    aggregate,
    ...(module && { module }),
    roles,
    moved: moved.map(({ name }) => name),
    ...(moved.length > 0 && paragraphs.length > 0 && { paragraphs }),
    inferred: Object.fromEntries(
      inRoles.flatMap(({ name, inferred }) => (inferred ? [[name, inferred]] : [])),
    ),
    barrels: usage.barrels,
    ...(usage.starExports && { starExports: usage.starExports }),
    importers: [],
    importRules: usage.importRules,
    sites: outcomes
      .filter(({ kept }) => !kept)
      .map((outcome) =>
        isTailored(plan)
          ? tailoredRetargeting(usage, plan, outcome)
          : retargetingOf(usage, module, outcome.site, outcome.parts),
      ),
    successors,
  };
}

export function resolvePlan(usage: Usage, plan: Plan, constraints: Constraints = {}): Resolution {
  const offers = offersOf(usage, plan);
  const outcomes = solve(usage, plan, constraints);
  const claims = claimsOf(usage, offers, outcomes, constraints);
  const guessed = constraints.isLinted ? undefined : whyLinterObjects(usage, outcomes, claims);
  const objection =
    whyStillNeeded(usage, offers) ??
    whyHeldBack(constraints) ??
    (constraints.insists ? undefined : (whyToolObjects(usage) ?? guessed));
  // Only the style `roles` deprecates, so the others have nothing to explain.
  const notDeprecated = isTailored(plan) ? undefined : objection;
  const successors = notDeprecated || isTailored(plan) ? [] : successorsOf(usage, plan);
  return {
    usage,
    plan,
    constraints,
    outcomes,
    claims,
    droppedStubs: stubsToDrop(claims, constraints),
    trimmedMocks: mocksToTrim(outcomes),
    recipe: {
      ...sharedRecipe(usage, plan, offers, outcomes, successors),
      barrels: usage.barrels.filter(({ file }) => mayChange(constraints, file)),
    },
    ...(notDeprecated && { notDeprecated }),
  };
}
