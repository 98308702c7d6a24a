// What happens when the native compiler cannot be used or cannot be trusted.
import { spawnSync } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import {
  cli,
  IMPORT,
  makeProject,
  migrate,
  read,
  ROLE_FLAGS,
  STORE,
  USE,
  writeFiles,
} from '../support/migrate.js';

// The analysis does not follow a value out of an object by a key that it cannot know.
const HELD_IN_PAIR = `${IMPORT}interface Pair { a: Store }\nexport const f = (pair: Pair) => pair.a.list();\nexport const g = (b: Store) => b.list();\n`;

test('an option that the native compiler lacks falls back to ts-morph, and says so', async () => {
  const project = makeProject(
    { 'use.ts': HELD_IN_PAIR, 'node_modules/typescript/package.json': { version: '4.9.5' } },
    { importsNotUsedAsValues: 'preserve', moduleResolution: 'node' },
  );
  expect(await migrate(project)).toMatchObject({
    verifiedWith: 'ts-morph',
    warnings: [expect.stringContaining('importsNotUsedAsValues')],
  });
});

test.each([
  ['is missing', `child.spawn = (...args) => spawn('/no/such/binary', ...args.slice(1));`],
  [
    'dies',
    `child.spawn = (...args) => { const run = spawn(...args); run.stdout.once('data', () => run.kill('SIGKILL')); return run; };`,
  ],
])('a native compiler that %s falls back to ts-morph', (_, sabotage) => {
  const project = writeFiles(makeProject({ 'use.ts': HELD_IN_PAIR }), {
    'sabotage.cjs': `const child = require('node:child_process');\nconst { spawn } = child;\n${sabotage}\n`,
  });
  const run = cli(project, ['migrate', 'Store', ...ROLE_FLAGS], {
    node: ['--require', './sabotage.cjs'],
  });
  expect(run).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Verifying with ts-morph'),
  });
  expect(read(project, 'use.ts')).toContain('b: Reader');
});

test('a compiler that misses the planted error does not verify', async () => {
  const project = makeProject(
    { 'use.ts': `${IMPORT}export const f = (a: Store) => a.list();\n` },
    { lib: undefined, noLib: true },
  );
  await expect(migrate(project)).rejects.toThrow(
    /No compiler can verify.*missed an error that was planted/,
  );
  expect(read(project, 'store.ts')).toBe(STORE);
});

test('the compiler does not outlive a killed run', async () => {
  const killer = `const child = require('node:child_process');\nconst { spawn } = child;\nchild.spawn = (...args) => {\n  const run = spawn(...args);\n  require('node:fs').writeFileSync('pid', String(run.pid));\n  run.stdout.once('data', () => process.kill(process.pid, 'SIGKILL'));\n  return run;\n};\n`;
  const project = makeProject({ 'use.ts': USE, 'killer.cjs': killer });
  expect(cli(project, ['migrate', 'Store'], { node: ['--require', './killer.cjs'] }).signal).toBe(
    'SIGKILL',
  );
  const isRunning = () =>
    /^[^Z]/.test(
      spawnSync('ps', ['-o', 'stat=', '-p', read(project, 'pid')], {
        encoding: 'utf8',
      }).stdout.trim(),
    );
  for (let tries = 0; tries < 100 && isRunning(); tries++) {
    await setTimeout(100);
  }
  expect(isRunning()).toBe(false);
});
