// Runs the planner for one type, and gives its roles or the reason to propose none. propose.ts has
// an overview.
import { KEEP_WHOLE } from '../model/keep-whole.ts';
import type { Composite, Role } from '../model/plan.ts';
import type { Granularity, Settings } from '../model/settings.ts';
import type { Usage } from '../model/usage.ts';
import type { Consumer } from '../solver/needs.ts';
import { rounded, unique } from '../util/collections.ts';
import { isTestFile } from '../util/test-files.ts';
import { confidenceIn, type Appetite, type CandidateGroup } from './choose.ts';
import { proposeComposites } from './composites.ts';
import { claimName, conventionOf, type Convention } from './convention.ts';
import { evidenceOf, type Evidence } from './evidence.ts';
import { evidenceFor, reasonForName } from './explain.ts';
import { factsOf, type Facts } from './facts.ts';
import { nameOptionsOf, WEAK_NAME } from './judge-name.ts';
import { withLeftovers } from './leftovers.ts';
import type { Weights } from './logistic.ts';
import { roleNames } from './naming.ts';
import { rolesThatNarrow } from './narrowing.ts';
import { freeConsumers, keepsItsMembers, membersToPlace, usingConsumers } from './placing.ts';
import { isSplitInPart, remainderOf, rolesInUse } from './remainder.ts';
import { WEIGHTS } from './weights.ts';
import { gainsTooLittle, whyWhole } from './whole.ts';

export interface ProposalOptions {
  granularity?: Granularity;
  naming?: Settings['naming'];
  /** A file of their own for the roles, relative to the workspace root. */
  module?: string;
}

export interface Proposal {
  roles: Role[];
  composites: Composite[];
  /** A site that needs more roles than this is better off with the aggregate. */
  maxRolesPerSite: number;
  /** Why there are no roles. */
  note?: string;
}

export const GRANULARITIES: Record<Granularity, Appetite & Pick<Proposal, 'maxRolesPerSite'>> = {
  coarse: { least: 0.25, sizeBonus: 1, maxRolesPerSite: 3 },
  balanced: { least: 0.28, sizeBonus: 0, maxRolesPerSite: 4 },
  fine: { least: 0.12, sizeBonus: -1.5, maxRolesPerSite: 5 },
};

const MOST_OTHER_NAMES = 3;
/**
 * A consumer that needs more than this share of a class gains too little to have roles made for it.
 */
const MOST_NEEDED = 0.7;

/** At this bar, most names that are true will do. */
const LENIENT = 0.1;

/**
 * Adjusts the bar, which is there to keep a doubtful name out of the consumers' code. With no
 * consumers, the user has asked how the type could be grouped, and gets most names that are true.
 * Stubs that throw lower the bar too, because a class can shed only the stubs that are in a role.
 */
function appetiteFor(usage: Usage, { consumers, support }: Facts, appetite: Appetite): Appetite {
  if (!consumers.length) {
    return { ...appetite, least: LENIENT };
  }
  const hasThrowingStubs = usage.implementers.some(
    ({ file, stubs }) => !isTestFile(file) && stubs.some(({ kind }) => kind === 'throws'),
  );
  return hasThrowingStubs && unique(support).length > 1
    ? { ...appetite, least: appetite.least / 2 }
    : appetite;
}

/**
 * The positions of the members that are worth putting in roles. For an interface these are all
 * members, and for a class only the members that sites need.
 */
function worthPlacing(usage: Usage, { facts }: Evidence, free: Consumer[]): Set<number> {
  if (!keepsItsMembers(usage)) {
    return new Set(facts.members.keys());
  }
  const wanted = new Set(
    free.flatMap(({ needs }) => (needs.length <= usage.members.length * MOST_NEEDED ? needs : [])),
  );
  return new Set(
    facts.members.flatMap(({ name }, member) => (wanted.has(name) ? facts.partners[member] : [])),
  );
}

/**
 * The candidate without the members that are not worth placing. The result is undefined if its best
 * name is not true of the rest.
 */
function trimmed(
  candidate: CandidateGroup,
  worth: Set<number>,
  evidence: Evidence,
): CandidateGroup | undefined {
  const group = candidate.group.filter((member) => worth.has(member));
  const stillTrue = new Set(nameOptionsOf(group, worth, evidence).map(({ label }) => label));
  const nameOptions = candidate.nameOptions.filter(({ label }) => stillTrue.has(label));
  const keepsBestName = nameOptions.length > 0 && nameOptions[0] === candidate.nameOptions[0];
  return keepsBestName ? { ...candidate, group, nameOptions } : undefined;
}

/**
 * Makes a role of a candidate, and claims its name. The result is undefined if every name for the
 * best label would say a word twice.
 */
function roleOf(
  candidate: CandidateGroup,
  { facts }: Evidence,
  convention: Convention,
  taken: Set<string>,
): Role | undefined {
  const { group, nameOptions } = candidate;
  const members = group.map((member) => facts.members[member]);
  const [best, ...others] = nameOptions.map(({ label }) => roleNames(label, members, convention));
  if (!best.length) {
    return undefined;
  }
  const name = claimName(best, taken, convention);
  const otherNames = unique(
    others.flatMap((names) => names.find((other) => !taken.has(other)) ?? []),
  );
  const { label, chance } = nameOptions[0];
  const isWeak = chance < WEAK_NAME || label.kind === 'audience';
  const spokenOf = group.filter((member) => label.strength.has(member)).length;
  return {
    name,
    members: members.map((member) => member.name),
    confidence: rounded(confidenceIn(candidate)),
    ...(isWeak && { weakName: true, otherNames: otherNames.slice(0, MOST_OTHER_NAMES) }),
    evidence: [reasonForName(label, spokenOf, group.length)],
  };
}

/** Chooses and names the roles. They come in the order of their first members. */
function namedRoles(
  evidence: Evidence,
  appetite: Appetite,
  worth: Set<number>,
  convention: Convention,
  taken: Set<string>,
): Role[] {
  const position = (role: Role): number =>
    evidence.facts.members.findIndex(({ name }) => name === role.members[0]);
  return withLeftovers(rolesThatNarrow(evidence, appetite), evidence)
    .flatMap((candidate) => trimmed(candidate, worth, evidence) ?? [])
    .flatMap((candidate) => roleOf(candidate, evidence, convention, taken) ?? [])
    .sort((a, b) => position(a) - position(b));
}

/** For a type with no members to place, the reason that it has none. */
function whyNothingToPlace({ aggregate, bases }: Usage): string | undefined {
  if (aggregate.successors) {
    return 'It has been split already.';
  }
  return bases.length ? 'Its bases already offer what can be split off.' : undefined;
}

export function proposeRoles(
  usage: Usage,
  { granularity = 'balanced', naming, module }: ProposalOptions,
  weights: Weights = WEIGHTS,
): Proposal {
  const { maxRolesPerSite, ...appetite } = GRANULARITIES[granularity];
  const none = (note: string): Proposal => ({ roles: [], composites: [], maxRolesPerSite, note });

  // Roles from an interrupted run are finished, not replaced.
  const drafts = usage.bases
    .filter(({ relation }) => relation === 'draft')
    .map(({ name, members }) => ({ name, members }));
  if (drafts.length) {
    return { roles: drafts, composites: [], maxRolesPerSite };
  }

  const members = membersToPlace(usage);
  const whyEmpty = members.length ? undefined : whyNothingToPlace(usage);
  if (whyEmpty) {
    return none(whyEmpty);
  }
  const convention = conventionOf(usage, naming);
  const isInPart = isSplitInPart(usage, convention, module);
  // The members that an earlier run left on a class were of no use in a role. Grouping them anew
  // would make a second run change the code.
  if (isInPart && keepsItsMembers(usage)) {
    return none('It has roles already. Add more with --role.');
  }
  const consumers = usingConsumers(usage);
  const reason = whyWhole(usage, consumers);
  if (reason) {
    return none(`${KEEP_WHOLE} ${reason}`);
  }

  const evidence = evidenceOf(factsOf(usage, members, consumers), weights);
  const free = freeConsumers(usage);
  const worth = worthPlacing(usage, evidence, free);
  if (!worth.size) {
    return none(
      'No role is proposed, as no site that can narrow needs just a part of its own members.',
    );
  }

  const taken = new Set([...usage.clashingNames, ...usage.takenNames]);
  const adjusted = appetiteFor(usage, evidence.facts, appetite);
  const chosen = namedRoles(evidence, adjusted, worth, convention, taken);
  const open = members.filter((_, member) => worth.has(member));
  const withRemainder = [...chosen, ...remainderOf(open, chosen, convention, taken)];
  const roles = rolesInUse(usage, withRemainder, maxRolesPerSite, isInPart);
  if (chosen.length && !roles.length) {
    return none('No role is proposed, as no site would name one.');
  }
  if (roles.every(({ remainder }) => remainder)) {
    return none(
      'No role is proposed, as no word picks out a part of it. ' +
        'Name your own with --role, or ask a model with --advisor.',
    );
  }
  if (gainsTooLittle(usage, withRemainder, free.length ? free : consumers)) {
    return none('No role is proposed, as each consumer would need nearly all of them.');
  }

  const explained = roles.map((role) => ({
    ...role,
    evidence: [...(role.evidence ?? []), ...evidenceFor(usage, role, consumers)],
  }));
  return {
    roles: explained,
    composites: proposeComposites(usage, roles, taken, convention),
    maxRolesPerSite,
  };
}
