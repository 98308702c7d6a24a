// All files are written or none, and no one else's edit is lost.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { writeAll } from '../../lib/write/write.ts';
import {
  CLI,
  commitAll,
  git,
  makeProject,
  migrate,
  outcomes,
  read,
  ROLE_FLAGS,
  scratchFolder,
  STORE,
  tree,
  USE,
  writeFiles,
} from '../support/migrate.js';
import { ENCODINGS } from '../support/programs.js';

const BEFORE = { 'a.ts': 'old a', 'deep/b.ts': 'old b' };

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

test('a run waits for the lock of another live run, and then gives up', () => {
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

test("a dry run's diff applies with git in any encoding, folder or file name", async () => {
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
