// `--advisor` runs a command that chooses the roles.
import fs from 'node:fs';
import { code } from '../support/code.js';
import {
  cli,
  makeProject,
  read,
  ROLES,
  scratchFolder,
  tree,
  writeFiles,
} from '../support/scratch.js';

const FILES = {
  'use.ts': code`
    import { Store } from './store';
    export const count = (a: Store) => a.list().length + 'a secret body'.length;
  `,
};

const ANSWER = JSON.stringify(ROLES);

/** A command that notes each call, and then runs the script. */
function commandWith(script) {
  const folder = scratchFolder();
  writeFiles(folder, {
    'model.cjs': code`
      require('fs').appendFileSync(__dirname + '/calls', 'x');
      ${script}
    `,
  });
  const calls = () => (fs.existsSync(`${folder}/calls`) ? read(folder, 'calls').length : 0);
  return { command: `"${process.execPath}" "${folder}/model.cjs"`, calls };
}

test('the command chooses the roles of a plan, and is not recorded in it', () => {
  const project = makeProject(FILES);
  const { command } = commandWith(code`
    if (require('fs').readFileSync(0, 'utf8').includes('# Store')) {
      console.log('${ANSWER}');
    }
  `);
  expect(cli(project, ['plan', 'Store', '--advisor', command, '--out', 'plan.json']).status).toBe(
    0,
  );
  expect(JSON.parse(read(project, 'plan.json')).roles.map(({ name }) => name)).toEqual(
    Object.keys(ROLES),
  );
  expect(read(project, 'plan.json')).not.toContain('model.cjs');
});

test("the command chooses a migration's roles, and a second run does not ask it", () => {
  const project = makeProject(FILES);
  const { command, calls } = commandWith(`console.log('${ANSWER}');`);
  const run = () => cli(project, ['migrate', 'Store', '--advisor', command]);
  expect([run().status, run().stderr]).toEqual([
    0,
    expect.stringContaining('The advisor was not asked about Store'),
  ]);
  expect([read(project, 'use.ts'), calls()]).toEqual([expect.stringContaining('(a: Reader)'), 1]);
});

test.each([
  [
    'exits with an error',
    code`
      console.log('${ANSWER}');
      console.error('The quota is used up.');
      process.exit(3);
    `,
    /exited with 3.*\nThe quota is used up/,
    1,
  ],
  ['prints no answer', `console.error('Please log in.');`, /gave no answer.*\nPlease log in/, 1],
  [
    'never gives roles',
    `console.log('I would rather not.');`,
    /no usable roles for Store in 3 tries[^]*I would rather not/,
    3,
  ],
])('a command that %s stops the run with its message', (_, script, message, expectedCalls) => {
  const project = makeProject(FILES);
  const before = tree(project);
  const { command, calls } = commandWith(script);
  const { status, stderr } = cli(project, ['migrate', 'Store', '--advisor', command]);
  expect([status, stderr, calls(), tree(project)]).toEqual([
    1,
    expect.stringMatching(message),
    expectedCalls,
    before,
  ]);
});

test('a command in the settings or in a plan is refused, and not run', () => {
  const { command, calls } = commandWith('');
  const stored = {
    version: 1,
    aggregate: { name: 'Store', file: 'store.ts' },
    roles: [],
    advisor: command,
  };
  const fromPlan = cli(makeProject({ ...FILES, 'plan.json': stored }), ['apply', 'plan.json']);
  const fromSettings = cli(
    makeProject({ ...FILES, 'rolesplit.config.json': { advisor: command } }),
    ['migrate', 'Store'],
  );
  expect([fromPlan.status, fromSettings.status, calls()]).toEqual([2, 2, 0]);
});
