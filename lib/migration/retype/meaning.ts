// Decides which places must keep exactly the members that they have, because more would change what
// the code means. `lib/usage/widening.ts` judges each place by its syntax. A doubtful one, such as
// `mock<Reader>()`, said `Store` before if the migration narrowed it, and the plan records that.
import { ts } from 'ts-morph';
import { planFingerprint, type Plan } from '../../model/plan.ts';
import type { RolePlace } from '../../model/role-place.ts';
import type { Offer } from '../../solver/offers.ts';
import type { FoundBase } from '../../usage/aggregate/bases.ts';
import { membersOfType, type DeclaredMember } from '../../usage/aggregate/members.ts';
import { codeLineAt } from '../../usage/locations.ts';
import { isEditable } from '../../usage/sites/import-routes.ts';
import { mentionsOf } from '../../usage/sites/mentions.ts';
import { effectOfWidening } from '../../usage/widening.ts';
import { groupBy } from '../../util/collections.ts';
import { InputError } from '../../util/errors.ts';
import { descendants } from '../../util/tree.ts';
import { place, shortSeries } from '../../util/wording.ts';
import type { LoadedProject } from '../project/loaded-project.ts';
import type { Fits } from './retyping.ts';

/** Whether the plan was made before these roles were, and so lists every site that narrowed. */
function recordsEverySite(plan: Plan, places: RolePlace[]): boolean {
  const { derived } = plan;
  if (!derived || derived.updated || derived.from !== planFingerprint(plan)) {
    return false;
  }
  const declared = derived.recipe.roles.map(({ name }) => name);
  return places.some(({ roles }) => roles.every((name) => declared.includes(name)));
}

interface Verdicts {
  /** The places that must not gain or lose a member. */
  exact: RolePlace[];
  /** The doubtful places that look like the migration's work, where the plan cannot tell. */
  unsure: RolePlace[];
}

/**
 * Compares the places in each declaration with the sites that the plan narrowed there. Suppose that
 * the plan records one site in `setUp`, one in `seed` and none in `parse`:
 *
 *   function setUp() { use(mock<Reader>()); }                  ours, so it may widen
 *   function parse(s) { const r: Reader = JSON.parse(s); }     written later, so it is exact
 *   function seed() { use(mock<Reader>(), mock<Reader>()); }   both are unsure
 */
export function judgePlaces(plan: Plan, places: RolePlace[]): Verdicts {
  // What follows the `~` in an id has changed with the name of the type, so sites are counted.
  const recorded = groupBy(plan.derived?.recipe.sites ?? [], ({ id }) => id.replace(/~[^#]*$/, ''));
  const isComplete = recordsEverySite(plan, places);
  const exact = places.filter(({ widening }) => widening === 'changes-meaning');
  const unsure: RolePlace[] = [];
  for (const [path, alike] of groupBy(places, (one) => one.path)) {
    const narrowed = recorded.get(path)?.length ?? 0;
    const possible = alike.filter(({ widening }) => widening !== 'changes-meaning');
    if (possible.length <= narrowed) {
      continue;
    }
    // Only a place whose value can be traced is one that a migration could have narrowed.
    const isAmbiguous = possible.filter(({ value }) => value).length > narrowed;
    for (const one of possible.filter(({ widening }) => widening === 'doubtful')) {
      if (!one.value || (isComplete && !narrowed)) {
        exact.push(one);
      } else if (isAmbiguous) {
        unsure.push(one);
      }
    }
  }
  return { exact, unsure };
}

const mentionsThis = ({ declarations }: DeclaredMember): boolean =>
  declarations.some((node) => descendants(node, ts.isThisTypeNode).length > 0);

/** Why no `Pick` of other types means the same as the role, if none does. */
function obstacleToPick({ index }: LoadedProject, role: FoundBase): string | undefined {
  for (const member of membersOfType(index.checker, role.target.type)) {
    if (!member.symbol) {
      return `a Pick cannot hold its signature ${member.name}`;
    }
    if (mentionsThis(member)) {
      return `in a Pick, the \`this\` in ${member.name} would be the wider type`;
    }
    if (role.readonly?.includes(member.name)) {
      return `${member.name} is readonly there, and a Pick would make it writable`;
    }
    if (!role.members.includes(member.name)) {
      return `the aggregate declares ${member.name} differently`;
    }
  }
  return undefined;
}

/** Stops if one of the `exact` places would become a `Pick` that means something else. */
export function refuseInexactPicks(
  loaded: LoadedProject,
  roles: FoundBase[],
  exact: RolePlace[],
  fits: Fits,
): void {
  for (const role of roles) {
    const picked = exact.filter((one) => fits.get(one)?.picked && one.roles.includes(role.name));
    const obstacle = picked.length ? obstacleToPick(loaded, role) : undefined;
    if (obstacle) {
      throw new InputError(
        `The code at ${shortSeries(picked.map(place), 10)} needs exactly ${role.name}, but ` +
          `${obstacle}. Write there the type that you mean, and run this again.`,
      );
    }
  }
}

/**
 * Stops if a role keeps its name and gets other members, while a file that cannot be edited depends
 * on exactly the old ones. That file would still compile, so the verification would not notice.
 */
export function refuseReadOnlyUses(
  { index }: LoadedProject,
  roles: FoundBase[],
  offers: Offer[],
): void {
  for (const { name, members, target } of roles) {
    const after = offers.find((offer) => offer.name === name)?.members ?? members;
    if (after.toSorted().join() === members.toSorted().join()) {
      continue;
    }
    const uses = mentionsOf(index, target.declaration)
      .filter(
        (use) => !isEditable(index, use) && effectOfWidening(index, use) === 'changes-meaning',
      )
      .map((use) => place(codeLineAt(index, use)));
    if (uses.length) {
      throw new InputError(
        `With other members in ${name}, the code at ${shortSeries(uses, 10)} would mean ` +
          'something else, and it is generated, ignored or JavaScript. ' +
          'Write there the type that you mean, and run this again.',
      );
    }
  }
}
