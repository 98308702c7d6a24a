// Records how the code is written before the migration, so that `undo` can give back the same
// bytes. A narrowed site does not show how it was laid out or imported, and a `Pick` or an owned
// interface does not say who wrote it.
import type { Original, Plan } from '../model/plan.ts';
import { isTailored } from '../model/styles.ts';
import type { Usage } from '../model/usage.ts';

/** A record that the plan has already is added to, because the code may have changed since. */
export function originalOf(usage: Usage, { style, aggregate, original }: Plan): Original {
  const { tailored = [], importBlocks = {} } = usage;
  // A `Pick` keeps the mention within it, and the import too.
  const isReplaced = style !== 'pick';
  // Once the aggregate has moved, the old imports lead nowhere.
  const oldImports = aggregate.file === usage.aggregate.file ? original?.imports : {};
  const sites = usage.sites
    .filter(({ picks }) => !picks || !isTailored({ style }))
    .map(({ id, text, written, typeArguments, inferred }) => ({
      id,
      line: text,
      ...(isReplaced && written !== usage.aggregate.name && { written }),
      ...(isReplaced && typeArguments.length && { typeArguments }),
      ...(inferred && { inferred: true }),
    }));
  const declaration = isTailored({ style })
    ? undefined
    : (original?.declaration ?? usage.declarationText);
  const earlier = (original?.sites ?? []).filter(({ id }) => !sites.some((one) => one.id === id));
  return {
    handwritten:
      original?.handwritten ?? tailored.filter((one) => one.style === style).map(({ id }) => id),
    sites: [...earlier, ...sites],
    imports: { ...(isReplaced && importBlocks), ...oldImports },
    ...(declaration && { declaration }),
  };
}
