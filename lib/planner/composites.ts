// Proposes composites: names for combinations of roles that many consumers need, such as
// `OrderReadWriter` for `OrderReader & OrderWriter`.
import type { Composite, Role } from '../model/plan.ts';
import type { Usage } from '../model/usage.ts';
import { membersOf } from '../solver/offers.ts';
import type { Outcome } from '../solver/outcome.ts';
import { solve } from '../solver/solve.ts';
import { groupBy, unique } from '../util/collections.ts';
import { claimName, type Convention } from './convention.ts';
import { compositeNames } from './naming.ts';

/** A composite must serve this many consumers, and this share of all consumers that narrow. */
const FEWEST_CONSUMERS = 4;
const SMALLEST_SHARE = 0.05;
/** A composite of nearly everything would be the aggregate under a new name. */
const LARGEST_SHARE = 2 / 3;

const consumerCount = (outcomes: Outcome[]): number =>
  unique(outcomes.map(({ site }) => `${site.file}#${site.consumer}`)).length;

export function proposeComposites(
  usage: Usage,
  roles: Role[],
  taken: Set<string>,
  convention: Convention,
): Composite[] {
  const narrowed = solve(usage, { roles, composites: [], exclude: [] }).filter(({ kept }) => !kept);
  const enough = Math.max(FEWEST_CONSUMERS, SMALLEST_SHARE * consumerCount(narrowed));
  // A composite's name says what its roles have in them, which no name can say of a remainder.
  const remainder = roles.find((role) => role.remainder)?.name;
  const combining = narrowed.filter(
    ({ parts }) =>
      parts.length > 1 &&
      parts.every(({ name, isNew }) => isNew && name !== remainder) &&
      membersOf(parts).length <= usage.members.length * LARGEST_SHARE,
  );
  const byCombination = groupBy(combining, ({ parts }) => parts.map(({ name }) => name).join());
  return [...byCombination.values()]
    .filter((outcomes) => consumerCount(outcomes) >= enough)
    .sort((a, b) => b.length - a.length)
    .flatMap((outcomes) => {
      const combined = outcomes[0].parts.map(({ name }) => name);
      const names = compositeNames(combined, convention);
      return names.length ? [{ name: claimName(names, taken, convention), roles: combined }] : [];
    });
}
