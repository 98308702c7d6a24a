// `--verify-with` runs the user's own command on the change, and puts the files back if it fails.
import { cli, makeProject, read, ROLE_FLAGS, tree, USE } from '../support/scratch.js';

const migrateWithCheck = (project, command) =>
  cli(project, [
    'migrate',
    'Store',
    ...ROLE_FLAGS,
    '--module',
    'new/roles.ts',
    '--verify-with',
    command,
  ]);

test('a failing command puts every file back, also one that it edited', () => {
  const project = makeProject({ 'use.ts': USE });
  const before = tree(project);
  const { status, stderr } = migrateWithCheck(
    project,
    'cat use.ts && echo "// formatted" >> use.ts && exit 3',
  );
  expect([status, tree(project)]).toEqual([1, before]);
  expect(stderr).toMatch(/a: Reader[^]*exited with 3/);
  expect(read(/saved in (.*)\./.exec(stderr)[1], 'use.ts')).toContain('// formatted');
});

test('a passing command leaves the change in place', () => {
  const project = makeProject({ 'use.ts': USE });
  expect([
    migrateWithCheck(project, 'test -f new/roles.ts').status,
    read(project, 'use.ts'),
  ]).toEqual([0, expect.stringContaining('a: Reader')]);
});

test('stage tries each stage, and leaves the tree as it was', () => {
  const project = makeProject({ 'use.ts': USE });
  cli(project, ['plan', 'Store', ...ROLE_FLAGS, '--out', 'plan.json']);
  const before = tree(project);
  const { status, stderr } = cli(project, [
    'stage',
    'plan.json',
    '--out',
    'stages',
    '--verify-with',
    '! grep -q @deprecated store.ts',
  ]);
  expect([status, stderr, tree(project)]).toEqual([
    1,
    expect.stringContaining('on the stage deprecation'),
    before,
  ]);
});
