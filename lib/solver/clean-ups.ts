// Decides the opt-in clean-ups: which roles each class implements, which of its stubs can be
// deleted, and which members of mocks. A stub is a method that only throws or does nothing.
import type { Removal } from '../model/recipe.ts';
import type { CodeLine, Implementer, Usage } from '../model/usage.ts';
import { escapingSites } from './needs.ts';
import { brandsOf, directRoles, isWithinReach, membersOf, type Offer } from './offers.ts';
import { codeLineOf, mayChange, type Constraints, type Outcome } from './outcome.ts';

/** The roles that a class is to name after `implements`, in place of the aggregate. */
export interface Claim {
  implementer: Implementer;
  parts: Offer[];
  /** Its stubs that are in none of those roles, and that no code can call. */
  droppable: string[];
}

/** A stub that the code can really call, which is likely to be a bug. */
export interface ReachableStub {
  implementer: string;
  member: string;
  file: string;
  line: number;
  /** The line that hands an instance to code that needs the member. Absent for a direct call. */
  via?: CodeLine;
}

/** The outcomes of the sites that instances of the class flow into, each with its flow. */
const outcomesReached = (implementer: Implementer, outcomes: Outcome[]) =>
  implementer.instances.flows.flatMap(({ to, at, assumed }) =>
    outcomes.filter(({ site }) => site.id === to).map((outcome) => ({ outcome, at, assumed })),
  );

/**
 * A null object, such as a silent logger, does nothing on purpose, so it implements every role. A
 * class is taken for one if it has only stubs, or if none of its stubs throws and an instance is
 * used as the whole aggregate.
 */
function isNullObject({ stubs, instances }: Implementer, supported: Offer[]): boolean {
  const neverThrows = stubs.every(({ kind }) => kind !== 'throws');
  const isUsedWhole = instances.pins.some(({ code }) => code.endsWith('-as-aggregate'));
  return !supported.length || (neverThrows && isUsedWhole);
}

function droppableStubs(
  implementer: Implementer,
  parts: Offer[],
  outcomes: Outcome[],
  escaping: Set<string>,
): string[] {
  const { uses, pins, escapes } = implementer.instances;
  const reached = outcomesReached(implementer, outcomes).map(({ outcome }) => outcome);
  const mayCallAnything =
    escapes || pins.length > 0 || reached.some(({ site, kept }) => kept ?? escaping.has(site.id));
  if (mayCallAnything) {
    return [];
  }
  const needed = [
    ...uses,
    ...implementer.stubs.filter(({ overrides }) => overrides).map(({ member }) => member),
    ...membersOf(parts),
    ...membersOf(reached.flatMap((outcome) => outcome.parts)),
  ];
  return implementer.stubs.map(({ member }) => member).filter((name) => !needed.includes(name));
}

/** The roles in which a class has at least one member that is not a stub. */
function supportedRoles(implementer: Implementer, roles: Offer[], brands: string[]): Offer[] {
  const stubs = implementer.stubs.map(({ member }) => member);
  const isImplemented = (name: string): boolean => !brands.includes(name) && !stubs.includes(name);
  const supported = roles.filter(({ members }) => members.some(isImplemented));
  return isNullObject(implementer, supported) ? roles : supported;
}

export function claimsOf(
  usage: Usage,
  offers: Offer[],
  outcomes: Outcome[],
  constraints: Constraints,
): Claim[] {
  if (!constraints.implementers && !constraints.dropStubs) {
    return [];
  }
  const roles = directRoles(usage, offers);
  const inRoles = membersOf(roles);
  // A class would silently stop being checked for the members that are in no role.
  if (usage.members.some(({ name }) => !inRoles.includes(name))) {
    return [];
  }
  const brands = brandsOf(usage);
  const escaping = escapingSites(usage);
  return usage.implementers
    .filter(({ id, claims }) => claims && !constraints.extraPins?.has(id))
    .filter(({ file }) => mayChange(constraints, file))
    .flatMap((implementer) => {
      const parts = supportedRoles(implementer, roles, brands);
      if (!parts.every((offer) => isWithinReach(usage, implementer, offer))) {
        return [];
      }
      const droppable = droppableStubs(implementer, parts, outcomes, escaping);
      return [{ implementer, parts, droppable }];
    });
}

/** An id for the deletion of a class's stubs, so that verification can pin just that. */
export const stubsId = (implementerId: string): string => `${implementerId} stubs`;

export function stubsToDrop(claims: Claim[], { dropStubs, extraPins }: Constraints): Removal[] {
  if (!dropStubs) {
    return [];
  }
  return claims
    .map(({ implementer: { id, file }, droppable }) => ({ id, file, members: droppable }))
    .filter(({ id, members }) => members.length > 0 && !extraPins?.has(stubsId(id)));
}

/**
 * The members that object literals have beyond the new type of their site. Without `--trim-mocks`
 * there are none, because the solver then keeps such a site.
 */
export function mocksToTrim(outcomes: Outcome[]): Removal[] {
  return outcomes
    .filter(({ kept }) => !kept)
    .flatMap(({ site, parts }) =>
      site.literals.map(({ id, at, members }) => ({
        id,
        file: at.file,
        members: members.filter((name) => !membersOf(parts).includes(name)),
      })),
    )
    .filter(({ members }) => members.length > 0);
}

export function reachableStubs(
  usage: Usage,
  outcomes: Outcome[],
  claims: Claim[],
): ReachableStub[] {
  const found: ReachableStub[] = [];
  for (const implementer of usage.implementers) {
    const { name, file, stubs, instances } = implementer;
    const claimed = membersOf(
      claims.find((claim) => claim.implementer === implementer)?.parts ?? [],
    );
    const reached = outcomesReached(implementer, outcomes).filter(({ assumed }) => !assumed);
    for (const { member, kind, line } of stubs) {
      // An empty method in a role that the class does support is a deliberate no-op.
      const isDeliberate = kind !== 'throws' && claimed.includes(member);
      const via = reached.find(({ outcome }) => outcome.needs.includes(member))?.at;
      if (!isDeliberate && (via || instances.uses.includes(member))) {
        found.push({ implementer: name, member, file, line, ...(via && { via: codeLineOf(via) }) });
      }
    }
  }
  return found;
}
