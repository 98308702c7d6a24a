// What happens when the native compiler cannot be used or cannot be trusted.
import { spawnSync } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { code } from '../support/code.js';
import {
  cli,
  makeProject,
  migrate,
  read,
  ROLE_FLAGS,
  STORE,
  USE,
  writeFiles,
} from '../support/migrate.js';

const HELD_IN_PAIR = code`
  import { Store } from './store';
  interface Pair {
    a: Store;
  }
  export const f = (pair: Pair) => pair.a.list();
  export const g = (b: Store) => b.list();
`;

test('an option that the native compiler lacks brings ts-morph and a warning', async () => {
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
    code`
      child.spawn = (...args) => {
        const run = spawn(...args);
        run.stdout.once('data', () => run.kill('SIGKILL'));
        return run;
      };
    `,
  ],
])('a native compiler that %s falls back to ts-morph', (_, sabotage) => {
  const project = writeFiles(makeProject({ 'use.ts': HELD_IN_PAIR }), {
    'sabotage.cjs': code`
      const child = require('node:child_process');
      const { spawn } = child;
      ${sabotage}
    `,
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
  const project = makeProject({ 'use.ts': USE }, { lib: undefined, noLib: true });
  await expect(migrate(project)).rejects.toThrow(
    /No compiler can verify.*missed an error that was planted/,
  );
  expect(read(project, 'store.ts')).toBe(STORE);
});

test('the compiler does not outlive a killed run', async () => {
  const killer = code`
    const child = require('node:child_process');
    const { spawn } = child;
    child.spawn = (...args) => {
      const run = spawn(...args);
      require('node:fs').writeFileSync('pid', String(run.pid));
      run.stdout.once('data', () => process.kill(process.pid, 'SIGKILL'));
      return run;
    };
  `;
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
