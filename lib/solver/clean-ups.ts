// Decides which roles each implementer claims, and which of its stubs can go.
import type { CodeLine, Implementer, Usage } from '../model/usage.ts';
import { escapingSites } from './needs.ts';
import { brandsOf, isWithinReach, membersOf, type Offer } from './offers.ts';
import { codeLineOf, type Outcome } from './solve.ts';

export interface Claim {
  implementer: Implementer;
  parts: Offer[];
  /** Stubs outside those parts, which no instance can be asked for. */
  droppable: string[];
}

/** A stub that an instance can really be asked to run: a likely bug. */
export interface ReachableStub {
  implementer: string;
  member: string;
  file: string;
  line: number;
  /** Where an instance is handed to code that needs the member, unless it is called directly. */
  via?: CodeLine;
}

const outcomesReached = (implementer: Implementer, outcomes: Outcome[]) =>
  implementer.instances.flows.flatMap(({ to, at, assumed }) =>
    outcomes.filter(({ site }) => site.id === to).map((outcome) => ({ outcome, at, assumed })),
  );

/** A class of nothing but stubs means it, and so does one that never throws and stands in for the whole aggregate. */
const isNullObject = ({ stubs, instances }: Implementer, supported: Offer[]): boolean =>
  !supported.length ||
  (stubs.every(({ kind }) => kind !== 'throws') &&
    instances.pins.some(({ code }) => code.endsWith('-as-aggregate')));

export function claimsOf(usage: Usage, offers: Offer[], outcomes: Outcome[]): Claim[] {
  const brands = brandsOf(usage);
  const direct = offers.filter(
    (offer) =>
      !offer.composite &&
      !usage.bases.some(({ name, relation }) => name === offer.name && relation === 'indirect'),
  );
  const escaping = escapingSites(usage);
  const covered = membersOf(direct);
  // A class would silently stop being checked for the members that are in no role.
  if (usage.members.some(({ name }) => !covered.includes(name))) {
    return [];
  }

  return usage.implementers
    .filter(({ claims }) => claims)
    .flatMap((implementer) => {
      const stubs = implementer.stubs.map(({ member }) => member);
      const supported = direct.filter((offer) =>
        offer.members.some((name) => !brands.includes(name) && !stubs.includes(name)),
      );
      const parts = isNullObject(implementer, supported) ? direct : supported;
      if (!parts.every((offer) => isWithinReach(usage, implementer, offer))) {
        return [];
      }
      const { uses, pins, escapes } = implementer.instances;
      const reached = outcomesReached(implementer, outcomes).map(({ outcome }) => outcome);
      const overriding = implementer.stubs
        .filter(({ overrides }) => overrides)
        .map(({ member }) => member);
      const wanted = [
        ...uses,
        ...overriding,
        ...membersOf([...parts, ...reached.flatMap((outcome) => outcome.parts)]),
      ];
      const isOpen =
        escapes ||
        pins.length > 0 ||
        reached.some(({ site, kept }) => kept ?? escaping.has(site.id));
      return [
        {
          implementer,
          parts,
          droppable: isOpen ? [] : stubs.filter((name) => !wanted.includes(name)),
        },
      ];
    });
}

export function reachableStubs(
  usage: Usage,
  outcomes: Outcome[],
  claims: Claim[],
): ReachableStub[] {
  return usage.implementers.flatMap((implementer) => {
    const claimed = membersOf(
      claims.find((claim) => claim.implementer === implementer)?.parts ?? [],
    );
    // An empty method in a role that the class does support is a deliberate no-op.
    return implementer.stubs
      .filter(({ member, kind }) => kind === 'throws' || !claimed.includes(member))
      .flatMap(({ member, line }) => {
        const via = outcomesReached(implementer, outcomes).find(
          ({ outcome, assumed }) => !assumed && outcome.needs.includes(member),
        )?.at;
        if (!via && !implementer.instances.uses.includes(member)) {
          return [];
        }
        return [
          {
            implementer: implementer.name,
            member,
            file: implementer.file,
            line,
            ...(via && { via: codeLineOf(via) }),
          },
        ];
      });
  });
}
