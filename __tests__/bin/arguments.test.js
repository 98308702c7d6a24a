// How the command line is read, and what a user is told about a wrong one.
import { code } from '../support/code.js';
import { FIND_AND_ADD, membersByRole } from '../support/migrated.js';
import { cli, makeProject, read, ROLES, scratchFolder, writeFiles } from '../support/scratch.js';

test.each([
  [[], 'Name a command'],
  [['migrat'], 'Did you mean migrate?'],
  [['migrate'], 'Name the types to migrate, or pass --all'],
  [['migrate', 'Store', '--dryrun'], 'Unknown argument: dryrun'],
  [['migrate', 'Store', '--role', 'Reader'], 'lists no members'],
  [['migrate', 'Store', '--role'], 'Not enough arguments'],
  [['migrate', 'Store', '--role', 'A=get', '--role', 'A=put'], 'Two roles are named A'],
  [['migrate', 'Store', '-p', 'a', '-p', 'b'], '--project was given more than once'],
  [['apply', 'none.json'], 'The plan none.json does not exist'],
  [['apply', 'plan.json', '--until', 'end'], 'Choices'],
  [['stage', 'plan.json'], 'Say where the stages go'],
  [['stage', 'plan.json', '--out', 'x', '--max-files', '0'], 'a whole number from 1 up'],
  [['apply', 'Store'], 'rolesplit plan Store --out'],
  [['plan', 'Store', '--out', 'store.ts'], 'store.ts exists, and has been edited, or is no plan'],
  [['report', '--out', 'tsconfig.json'], 'pass --force'],
  [['migrate', 'Nope'], 'no interface, type alias or class named Nope'],
])('rolesplit %j exits 2 without a stack trace', (args, message) => {
  const run = cli(makeProject({}), args);
  expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(run.stderr).not.toMatch(/^\s+at /m);
});

test('arguments are taken as people type them', () => {
  const project = makeProject({ 'use.ts': FIND_AND_ADD, 'sub/keep.txt': '' });
  const typed = [
    'Plan',
    `'.\\store.ts#store'`,
    '--role',
    'Reader=GET,',
    'list()',
    '--role',
    `"Writer='put, remove'"`,
    '--out',
    'sub\\plan.json',
  ];
  expect(cli(project, typed).status).toBe(0);
  expect(membersByRole(JSON.parse(read(project, 'sub/plan.json')))).toEqual({
    Reader: ROLES.Reader,
    Writer: ROLES.Writer,
  });
});

test('help has examples, says which flags change JavaScript, and loads no compiler', () => {
  const folder = writeFiles(scratchFolder(), {
    'spy.cjs': code`
      process.on('exit', () => {
        const files = Object.keys(require.cache);
        console.error(files.filter((file) => /ts-morph|babel|jscodeshift/.test(file)).length);
      });
    `,
  });
  const { stdout, stderr } = cli(folder, ['migrate', '--help'], {
    node: ['--require', './spy.cjs'],
  });
  expect(stdout).toContain('rolesplit migrate OrderService --dry-run');
  expect([stdout.match(/CHANGES\s+JAVASCRIPT/g).length, stderr]).toEqual([3, '0\n']);
});

test('the shell can complete commands and flags', () => {
  const folder = scratchFolder();
  expect(cli(folder, ['completion'], { env: { SHELL: 'bash' } }).stdout).toContain(
    'complete -o bashdefault',
  );
  expect(
    cli(folder, ['--get-yargs-completions', 'rolesplit', 'stage', '--'], { env: { SHELL: 'bash' } })
      .stdout,
  ).toContain('--max-files\n');
});
