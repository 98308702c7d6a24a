// Records how the code is written before it gets tailored types. A `Pick` or an owned interface
// does not say who wrote it, or what stood in its place, so `undo` has to read that from the plan.
import type { Original, Plan } from '../model/plan.ts';
import type { Usage } from '../model/usage.ts';

/** A record that the plan has already is added to, because the code may have changed since. */
export function originalOf(usage: Usage, { style, original }: Plan): Original {
  const { tailored = [], importBlocks = {} } = usage;
  const isOwned = style === 'owned';
  const sites = usage.sites
    .filter(({ picks }) => !picks)
    .map(({ id, written, typeArguments, inferred }) => ({
      id,
      ...(isOwned && written !== usage.aggregate.name && { written }),
      ...(isOwned && typeArguments.length && { typeArguments }),
      ...(inferred && { inferred: true }),
    }));
  const earlier = (original?.sites ?? []).filter(({ id }) => !sites.some((one) => one.id === id));
  return {
    handwritten:
      original?.handwritten ?? tailored.filter((one) => one.style === style).map(({ id }) => id),
    sites: [...earlier, ...sites],
    imports: { ...(isOwned && importBlocks), ...original?.imports },
  };
}
