// `--advisor` runs a command that chooses the roles.
import fs from 'node:fs';
import {
  cli,
  IMPORT,
  makeProject,
  read,
  ROLES,
  scratchFolder,
  tree,
  writeFiles,
} from '../support/scratch.js';

const FILES = {
  'use.ts': `${IMPORT}export const count = (a: Store) => a.list().length + 'a secret body'.length;\n`,
};

const ANSWER = JSON.stringify(ROLES);

/** A command that notes each call, and then runs the script. */
function commandWith(script) {
  const folder = scratchFolder();
  writeFiles(folder, {
    'model.cjs': `require('fs').appendFileSync(__dirname + '/calls', 'x');\n${script}`,
  });
  const calls = () => (fs.existsSync(`${folder}/calls`) ? read(folder, 'calls').length : 0);
  return { command: `"${process.execPath}" "${folder}/model.cjs"`, calls };
}

test('chooses the roles of a plan, which does not record it', () => {
  const project = makeProject(FILES);
  const { command } = commandWith(
    `if (require('fs').readFileSync(0, 'utf8').includes('# Store')) console.log('${ANSWER}');`,
  );
  expect(cli(project, ['plan', 'Store', '--advisor', command, '--out', 'plan.json']).status).toBe(
    0,
  );
  expect(JSON.parse(read(project, 'plan.json')).roles.map(({ name }) => name)).toEqual(
    Object.keys(ROLES),
  );
  expect(read(project, 'plan.json')).not.toContain('model.cjs');
});

test('chooses those of a migration, and is not asked again once the type is split', () => {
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
    `console.log('${ANSWER}'); console.error('The quota is used up.'); process.exit(3);`,
    /exited with 3.*\nThe quota is used up/,
    1,
  ],
  [`console.error('Please log in.');`, /gave no answer.*\nPlease log in/, 1],
  [
    `console.log('I would rather not.');`,
    /no usable roles for Store in 3 tries[^]*I would rather not/,
    3,
  ],
])('that fails stops the run with its own message: %s', (script, message, expectedCalls) => {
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

test('is not taken from the settings or from a plan', () => {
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
