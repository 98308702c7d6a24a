// A project that has been migrated, for the tests of what happens to a migration later.
import { apply } from '../../lib/index.ts';
import { planFromType } from '../../lib/migration/commands/plan.ts';
import { code } from './code.js';
import { makeProject, read, ROLES, tree, writeFiles } from './scratch.js';

export const FIND_AND_ADD = code`
  import { Store } from './store';
  export const find = (a: Store) => a.get('');
  export const add = (b: Store) => b.put('', '');
`;

/**
 * Makes a project and applies a plan to it. The result has the plan as a file would have it, the
 * files from `before` the migration, and `edit`, which replaces text in a file.
 */
export async function migrated(files = {}, options = {}) {
  const project = makeProject({ 'use.ts': FIND_AND_ADD, ...files }, { noEmit: true });
  const before = tree(project);
  const plan = await planFromType('Store', { project, roles: ROLES, ...options });
  await apply(plan, { project, ...options });
  const edit = (name, from, to) =>
    writeFiles(project, { [name]: read(project, name).replace(from, to) });
  return { project, plan, before, edit };
}

export const withRoles = (plan, roles) => ({
  ...plan,
  roles: Object.entries(roles).map(([name, members]) => ({ name, members })),
});

export const membersByRole = ({ roles }) =>
  Object.fromEntries(roles.map(({ name, members }) => [name, members]));
