// A project that has been migrated in the style `pick` or `owned`.
import { apply } from '../../lib/index.ts';
import { planFromType } from '../../lib/migration/commands/plan.ts';
import { makeProject, read, tree, writeFiles } from './scratch.js';

/** Like `migrated`, and with the `result` of applying the plan. */
export async function styled(style, files, compilerOptions = {}) {
  const project = makeProject(files, { noEmit: true, noUnusedLocals: true, ...compilerOptions });
  const before = tree(project);
  const options = { project, verifier: 'ts-morph' };
  const plan = await planFromType('Store', { project, style });
  const result = await apply(plan, options);
  const edit = (name, from, to) =>
    writeFiles(project, { [name]: read(project, name).replace(from, to) });
  return { project, options, plan, before, result, edit };
}
