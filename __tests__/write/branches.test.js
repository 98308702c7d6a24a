// What stands in the way of the branches, and the commands that publish them.
import { createBranches } from '../../lib/write/branches.ts';
import { commitAll, git, makeProject, USE } from '../support/scratch.js';
import { staged, withVariables } from '../support/staging.js';

const repository = () => commitAll(makeProject({ 'use.ts': USE }));

test("git's reason is passed on for a repository that another user owns", async () => {
  const project = repository();
  const warnings = [];
  // The user's own config may trust every folder.
  const variables = {
    GIT_TEST_ASSUME_DIFFERENT_OWNER: '1',
    GIT_CONFIG_GLOBAL: '/dev/null',
    GIT_CONFIG_NOSYSTEM: '1',
  };
  await withVariables(variables, async () => {
    const staging = await staged(project, { onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toEqual([expect.stringContaining('--add safe.directory')]);
    expect(() => createBranches(staging, {})).toThrow('--add safe.directory');
  });
});

test('a repository without a commit is told from one that git cannot read', async () => {
  const project = makeProject({ 'use.ts': USE });
  git(project, ['init', '-q']);
  const staging = await staged(project);
  expect(() => createBranches(staging, {})).toThrow('needs a git repository with a commit');
  git(project, ['config', 'core.repositoryFormatVersion', '9']);
  expect(() => createBranches(staging, {})).toThrow(/Git refuses this repository.* 9/);
});
