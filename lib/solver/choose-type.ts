// Chooses the type of a single site, given the members that it must have.
import type { ReasonCode } from '../model/reasons.ts';
import { isTailored } from '../model/styles.ts';
import type { Pin, Site } from '../model/usage.ts';
import { shortSeries } from '../util/wording.ts';
import { cover, isWithinReach, membersOf, type Offer } from './offers.ts';
import { codeLineOf, mayChange } from './outcome.ts';
import { canTailor } from './owned.ts';
import type { Problem } from './problem.ts';
import { shareIfMost, tailoredMembers, tailoredOffer } from './tailor.ts';

export type Choice = { kind: 'narrowed'; parts: Offer[] } | { kind: 'pinned'; pin: Pin };

const pinned = (site: Site, code: ReasonCode, detail?: string): Choice => ({
  kind: 'pinned',
  pin: { code, at: codeLineOf(site), ...(detail && { detail }) },
});

/** Says why the offers that the site can name do not have all its members. */
function outOfReach(problem: Problem, site: Site, required: Set<string>, usable: Offer[]): Choice {
  const withheld = problem.offers.filter(({ name }) =>
    problem.constraints.fatBases?.includes(name),
  );
  const withWithheld = cover(required, [...usable, ...withheld]);
  const fatBase = withWithheld?.find((offer) => withheld.includes(offer));
  return fatBase ? pinned(site, 'needs-fat-base', fatBase.name) : pinned(site, 'role-unreachable');
}

/**
 * Finds an object literal that is written straight into the site, with more members than are
 * `offered`. The compiler rejects such a literal (TS2353), unless `--trim-mocks` deletes the rest.
 */
function oversizedLiteral({ constraints, escaping }: Problem, site: Site, offered: string[]) {
  const mayTrim = constraints.trimMocks && !escaping.has(site.id);
  return site.literals.find(
    ({ trimmable, members, at }) =>
      !(mayTrim && trimmable && mayChange(constraints, at.file)) &&
      members.some((name) => !offered.includes(name)),
  );
}

/** Accepts the parts as the site's type, unless that would gain nothing or would not compile. */
function judgeParts(problem: Problem, site: Site, parts: Offer[]): Choice {
  const offered = membersOf(parts);
  // Beside a role with views, a single role with every member still says that the site writes.
  const isWriter = problem.rights.length > 0 && parts.length === 1 && !parts[0].composite;
  if (offered.length >= problem.usage.members.length + problem.rights.length && !isWriter) {
    return pinned(site, 'needs-everything');
  }
  // An operator gets a single role, because `Pick<A & B, 'x'>` reads worse than what was there.
  const maxParts = site.kind === 'operator' ? 1 : problem.maxRolesPerSite;
  if (parts.length > maxParts) {
    return pinned(site, 'too-many-roles', String(parts.length));
  }
  // A type whose members are all optional rejects a value that has none of them (TS2559).
  if (offered.every((name) => problem.optionalMembers.has(name))) {
    return pinned(site, 'weak-type');
  }
  const literal = oversizedLiteral(problem, site, offered);
  if (literal) {
    return { kind: 'pinned', pin: { code: 'fresh-literal', at: literal.at } };
  }
  return { kind: 'narrowed', parts };
}

function tailorType(problem: Problem, site: Site, required: Set<string>): Choice {
  const { usage, style } = problem;
  const members = tailoredMembers(usage, style, required);
  const share = shareIfMost(usage, members);
  if (share) {
    return pinned(site, 'needs-most-members', share);
  }
  const unwritable = members
    .filter((member) => !canTailor(usage, style, site.file, member))
    .map(({ name }) => name);
  if (unwritable.length) {
    return pinned(site, 'member-out-of-reach', shortSeries(unwritable, 3));
  }
  const names = members.map(({ name }) => name);
  return judgeParts(problem, site, [tailoredOffer(usage, names)]);
}

/** The offers that give the site its `required` members, or the pin that rules narrowing out. */
export function chooseType(problem: Problem, site: Site, required: Set<string>): Choice {
  if (isTailored(problem)) {
    return tailorType(problem, site, required);
  }
  const { usage, offers, rights, membersOnOffer } = problem;
  const inNoRole = [...required].filter((name) => !membersOnOffer.has(name));
  if (inNoRole.length) {
    return required.size >= usage.members.length + rights.length
      ? pinned(site, 'needs-everything')
      : pinned(site, 'member-in-no-role', shortSeries(inNoRole, 3));
  }
  const usable = offers.filter((offer) => isWithinReach(usage, site, offer));
  const brands = problem.brands.filter((name) => membersOnOffer.has(name));
  const wanted = [...required, ...brands];
  // A site that only reads a property gets the view of it, unless it needs the other role anyway.
  const modest = usable.filter(({ members }) =>
    rights.every((right) => required.has(right) || !members.includes(right)),
  );
  const parts = cover(wanted, modest) ?? cover(wanted, usable);
  return parts ? judgeParts(problem, site, parts) : outOfReach(problem, site, required, usable);
}
