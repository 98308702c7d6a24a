// Decides where the roles of a class are exported. The roles of an interface replace it, so they go
// wherever it goes. A class stays, and its roles would only add to the public API. Each is
// therefore exported just on the way to the files that name it.
import { isTailored } from '../model/styles.ts';
import type { Mention, Usage } from '../model/usage.ts';
import { reachable, unique } from '../util/collections.ts';
import type { Offer } from './offers.ts';
import type { Resolution } from './recipe.ts';
import { solve } from './solve.ts';

/** The roles that `file` is to export. */
export interface RoleExports {
  file: string;
  roles: string[];
}

/** A place that is to name some roles. Without `through`, it may get them by way of any barrel. */
export type Naming = Pick<Mention, 'file' | 'through' | 'routes'> & { parts: Offer[] };

export function exportsFor(usage: Usage, namings: Naming[]): RoleExports[] {
  const { aggregate, barrels, starExports = [] } = usage;
  const allBarrels = barrels.map(({ file }) => file);
  // A barrel need not list what it gets by `export *`, but then the file behind it must.
  const behind = (barrel: string): string[] =>
    starExports.filter(({ file }) => file === barrel).map(({ from }) => from);
  const needs = namings
    .filter(({ file }) => file !== aggregate.file)
    .map(({ through = allBarrels, routes, parts }) => ({
      files: reachable([aggregate.file, ...through], behind),
      roles: parts
        .filter(({ name, isNew }) => isNew || !Object.hasOwn(routes, name))
        .map(({ name }) => name),
    }));
  return unique([aggregate.file, ...allBarrels])
    .map((file) => ({
      file,
      roles: unique(needs.filter(({ files }) => files.has(file)).flatMap(({ roles }) => roles)),
    }))
    .filter(({ roles }) => roles.length);
}

/** Returns `undefined` if the roles are to be exported wherever the aggregate is. */
export function classRoleExports(resolution: Resolution): RoleExports[] | undefined {
  const { usage, plan, constraints, outcomes, claims } = resolution;
  const { kind, external } = usage.aggregate;
  const hasRoles = kind === 'class' && !external && !isTailored(plan);
  if (!hasRoles || usage.needsExportedBases || constraints.exportsAllRoles) {
    return undefined;
  }
  // The sites that wait for another run of `--package` will need their roles too.
  const pins = [...(constraints.extraPins ?? [])];
  const lasting = pins.filter(([, { code }]) => code !== 'other-package');
  const eventual =
    lasting.length < pins.length
      ? solve(usage, plan, { ...constraints, extraPins: new Map(lasting) })
      : outcomes;
  return exportsFor(usage, [
    ...eventual.map(({ site, parts }) => ({ ...site, parts })),
    ...claims.map(({ implementer, parts }) => ({ ...implementer, parts })),
  ]);
}
