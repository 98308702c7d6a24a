// Runs a migration in the test's own process. It also exports the helpers of project.js.
import { migrateTypes } from '../../lib/migration/commands/migrate.ts';
import { ROLES } from './project.js';

export * from './scratch.js';

/** Migrates `Store` into the usual roles, in this process. */
export const migrate = (project, { type = 'Store', write = true, ...options } = {}) =>
  migrateTypes([type], { project, roles: ROLES, ...options }, write);

/** What became of each site, by its name: its roles, or the code of the reason that kept it. */
export function outcomes({ aggregates: [{ narrowed, kept }] }, file) {
  const entries = [
    ...narrowed.map((site) => [site, site.roles.join(' & ')]),
    // A test of the analysis must not pass because the compiler stood in for it.
    ...kept.map((site) => [site, site.compilerError ? 'verification' : site.code]),
  ];
  const result = {};
  for (const [{ name }, outcome] of entries
    .filter(([site]) => !file || site.file === file)
    .sort(([a], [b]) => a.line - b.line)) {
    result[name] =
      result[name] === undefined || result[name] === outcome
        ? outcome
        : `${result[name]}, ${outcome}`;
  }
  return result;
}
