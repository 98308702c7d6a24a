// What stands in the way of the branches, and the commands that publish them.
import { branchWarnings } from '../../lib/migration/commands/stage.ts';
import { createBranches } from '../../lib/write/branches.ts';
import { commitAll, git, makeProject, USE, writeFiles } from '../support/scratch.js';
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

describe('a ref that is in the way', () => {
  let project;
  let staging;

  beforeAll(async () => {
    project = repository();
    staging = await staged(project);
  });

  test.each([
    ['a', 'a/store/'],
    ['b/store', 'b/store/'],
    ['c/foundation/mine', 'c/'],
  ])('is named if it is the branch %s, even with --force', (blocker, prefix) => {
    git(project, ['branch', blocker]);
    expect(() => createBranches(staging, { prefix, force: true })).toThrow(
      `beside your branch ${blocker}. Choose another --branch-prefix`,
    );
  });

  test('gets the same advice if only git can tell', () => {
    writeFiles(project, { '.git/refs/heads/d/foundation.lock': '' });
    expect(() => createBranches(staging, { prefix: 'd/' })).toThrow(
      /--branch-prefix.*foundation\.lock/,
    );
    expect(git(project, ['branch', '--list', 'd/*'])).toBe('');
  });

  test('is a warning if it is on the remote', () => {
    git(project, ['update-ref', 'refs/remotes/origin/e', 'HEAD']);
    expect(branchWarnings(staging, createBranches(staging, { prefix: 'e/' }), {})).toEqual([
      'the branch origin/e will block the push. Stage with another --branch-prefix.',
    ]);
  });

  test('is replaced, and not followed, if it is a symbolic ref', () => {
    const head = git(project, ['rev-parse', 'main']);
    git(project, ['symbolic-ref', 'refs/heads/f/foundation', 'refs/heads/main']);
    createBranches(staging, { prefix: 'f/', force: true });
    expect(git(project, ['rev-parse', 'main'])).toBe(head);
  });
});

test('the commands mean the branches, even if tags have the same names', async () => {
  const project = repository();
  git(project, ['tag', 'main']);
  git(project, ['tag', 'x/foundation']);
  expect(createBranches(await staged(project), { prefix: 'x/' })[0].commands).toEqual([
    'git push -u origin refs/heads/x/foundation',
    "gh pr create --head x/foundation --base main --title 'Split Store into roles' " +
      '--body "$(git log -1 --format=%b refs/heads/x/foundation --)"',
  ]);
});
