// No way to lose a user's code.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { analyze, apply, plan } from '../lib/index.ts';
import { recover, writeAll } from '../lib/write/write.ts';
import {
  CLI,
  cli,
  commitAll,
  git,
  IMPORT,
  makeProject,
  migrate,
  outcomes,
  read,
  REPOSITORY,
  ROLE_FLAGS,
  ROLES,
  scratchFolder,
  STORE,
  tree,
  writeFiles,
} from './support/migrate.js';
import { ENCODINGS } from './support/programs.js';

const USE = `${IMPORT}export const f = (a: Store) => a.list();\n`;
const BEFORE = { 'a.ts': 'old a', 'deep/b.ts': 'old b' };
const AFTER = { 'a.ts': 'new a', 'deep/b.ts': 'new b', 'fresh/c.ts': 'new c' };

describe('a fault at every step of a write', () => {
  function writeWithFault(step, fault) {
    const root = writeFiles(scratchFolder(), BEFORE);
    const run = spawnSync(
      process.execPath,
      [
        path.join(REPOSITORY, '__tests__/support/faulty-write.js'),
        root,
        JSON.stringify([BEFORE, AFTER]),
        step,
        fault,
      ],
      { encoding: 'utf8' },
    );
    return { root, ...run };
  }
  const steps = Array.from({ length: Number(writeWithFault(0, 'none').stdout) }, (_, n) => n + 1);

  test('there are steps to fail', () => expect(steps.length).toBeGreaterThan(15));

  test('a kill is rolled back by the next run', () => {
    const torn = steps.filter((step) => {
      const { root, signal } = writeWithFault(step, 'SIGKILL');
      const isTorn = tree(root)['a.ts'] === 'new a' && tree(root)['deep/b.ts'] === 'old b';
      recover(root);
      expect(signal).toBe('SIGKILL');
      expect([BEFORE, AFTER]).toContainEqual(tree(root));
      return isTorn;
    });
    expect(torn.length).toBeGreaterThan(0);
  });

  test('a file that is saved at any moment keeps that edit', () => {
    for (const step of steps) {
      const { root, stderr } = writeWithFault(step, 'save');
      expect([step, tree(root)]).toEqual([
        step,
        { ...(stderr ? BEFORE : AFTER), 'deep/b.ts': 'mine' },
      ]);
    }
  });

  test('Ctrl-C waits for the write to end', () => {
    for (const step of steps) {
      expect(tree(writeWithFault(step, 'SIGINT').root)).toEqual(AFTER);
    }
  });

  test('a full disk leaves the tree whole, and the message says which way', () => {
    for (const step of steps) {
      const { root, stderr } = writeWithFault(step, 'ENOSPC');
      recover(root);
      expect([step, tree(root)]).toEqual([
        step,
        /No file was changed|will undo/.test(stderr) ? BEFORE : AFTER,
      ]);
      expect(fs.existsSync(path.join(root, 'fresh'))).toBe(stderr === '');
    }
  });

  test('a file edited after the crash is not overwritten by the rollback', () => {
    const { root } = steps
      .map((step) => () => writeWithFault(step, 'SIGKILL'))
      .reduce(
        (found, next) => (found && tree(found.root)['a.ts'] === 'new a' ? found : next()),
        undefined,
      );
    writeFiles(root, { 'a.ts': 'mine' });
    expect(() => recover(root)).toThrow(/a\.ts has been edited since/);
    expect(read(root, 'a.ts')).toBe('mine');
  });
});

test('a journal cannot reach outside the workspace', () => {
  const root = writeFiles(scratchFolder(), {
    '.rolesplit-journal': {
      version: 1,
      folders: [],
      files: [{ path: '../x.ts', before: '', afterHash: '' }],
    },
  });
  expect(() => recover(root)).toThrow(/not a journal that this rolesplit can undo/);
});

test('any file edited between the analysis and the write stops the write', async () => {
  const project = makeProject({ 'use.ts': USE, 'other.ts': 'export {};\n' });
  const onProgress = (step) =>
    step === 'Writing' && writeFiles(project, { 'other.ts': 'export const mine = 1;\n' });
  await expect(migrate(project, { onProgress })).rejects.toThrow(
    'other.ts changed after it was analysed',
  );
  expect(read(project, 'store.ts')).toBe(STORE);
});

test('a read-only file stops the write', async () => {
  const project = makeProject({ 'use.ts': USE });
  fs.chmodSync(path.join(project, 'use.ts'), 0o444);
  await expect(migrate(project)).rejects.toThrow('use.ts is read-only');
  expect(read(project, 'store.ts')).toBe(STORE);
});

test('a run waits for the lock of a live one, and then gives up', () => {
  const root = writeFiles(scratchFolder(), { ...BEFORE, [`.rolesplit-${process.ppid}.lock`]: '' });
  expect(() =>
    writeAll(
      root,
      [{ path: `${root}/a.ts`, before: Buffer.from('old a'), after: Buffer.from('new a') }],
      new Map(),
    ),
  ).toThrow('Another rolesplit is writing here');
  expect(read(root, 'a.ts')).toBe('old a');
});

test('two runs at once do not interleave', async () => {
  const [project, alone] = [makeProject({ 'use.ts': USE }), makeProject({ 'use.ts': USE })];
  const runs = [0, 1].map(() =>
    spawn(process.execPath, [CLI, 'migrate', 'Store', ...ROLE_FLAGS], {
      cwd: project,
      stdio: 'ignore',
    }),
  );
  const codes = (await Promise.all(runs.map((run) => once(run, 'exit')))).map(([code]) => code);
  await migrate(alone);
  expect(codes).toContain(0);
  expect(tree(project)).toEqual(tree(alone));
});

test('modes and symlinks survive, and a link out of the workspace is not followed', async () => {
  const outside = writeFiles(scratchFolder(), { 'far.ts': USE.replaceAll(/\ba\b/g, 'b') });
  const project = makeProject({ '.hidden/real.ts': USE });
  fs.chmodSync(path.join(project, 'store.ts'), 0o751);
  fs.symlinkSync('.hidden/real.ts', path.join(project, 'link.ts'));
  fs.symlinkSync(path.join(outside, 'far.ts'), path.join(project, 'far.ts'));
  expect(outcomes(await migrate(project))).toEqual({ a: 'Reader', b: 'not-editable' });
  expect(fs.statSync(path.join(project, 'store.ts')).mode & 0o777).toBe(0o751);
  expect(fs.readlinkSync(path.join(project, 'link.ts'))).toBe('.hidden/real.ts');
  expect(read(project, '.hidden/real.ts')).toContain('a: Reader');
});

test.each([
  [{ module: '../roles.ts' }, 'module: "../roles.ts" is not among the workspace\'s sources'],
  [{ module: 'node_modules/x/roles.ts' }, "is not among the workspace's sources"],
  [{ module: 'out/roles.ts' }, 'a link leads it outside the workspace'],
  [{ roles: [{ name: 'A {} steal(); interface B', members: ['get'] }] }, 'roles[0].name'],
  [{ roles: [{ name: 'A', members: ['get'], doc: '*/ steal(); /*' }] }, 'roles[0].doc'],
  [{ roles: [{ name: 'A', members: ['get'], doc: 'x\u2028steal()' }] }, 'roles[0].doc'],
  [{ roles: [{ name: 'A', members: ['get'], doc: '@internal' }] }, 'roles[0].doc'],
])('a plan with %j is refused', async (change, message) => {
  const project = makeProject({});
  fs.symlinkSync(scratchFolder(), path.join(project, 'out'));
  const good = plan(await analyze('Store', { project }), { roles: ROLES });
  await expect(apply({ ...good, ...change }, { project })).rejects.toThrow(message);
});

test('the diff of a dry run applies with git in every encoding, from a subfolder, with odd names', async () => {
  const files = Object.entries(ENCODINGS).map(([name, encode]) => [
    `app/a "${name}" é.ts`,
    encode(`// café\r\n${USE.replaceAll('\n', '\r\n').trim()}`),
  ]);
  const top = commitAll(
    writeFiles(scratchFolder(), {
      ...Object.fromEntries(files),
      'app/store.ts': STORE,
      'app/tsconfig.json': { compilerOptions: { lib: ['es5'] } },
    }),
  );
  const project = path.join(top, 'app');
  const { diff, files: changed } = await migrate(project, {
    write: false,
    module: 'new dir/roles.ts',
  });
  await migrate(project, { module: 'new dir/roles.ts' });
  const written = tree(top);
  git(top, ['reset', '-q', '--hard']);
  git(top, ['clean', '-qfd']);
  git(project, ['apply', '--whitespace=nowarn', '-'], diff);
  expect(changed).toHaveLength(6);
  expect(tree(top)).toEqual(written);
});

test('a closed pipe is quiet', async () => {
  const run = spawn(process.execPath, [CLI, 'migrate', 'Store', ...ROLE_FLAGS, '--dry-run'], {
    cwd: makeProject({ 'use.ts': USE }),
  });
  run.stdout.destroy();
  const stderr = run.stderr.toArray();
  expect(await once(run, 'exit')).toEqual([0, null]);
  expect(String(await stderr)).not.toMatch(/EPIPE|Error/);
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
