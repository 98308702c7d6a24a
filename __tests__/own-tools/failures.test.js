// A tool that does not finish has checked nothing. The run fails, and every file is as it was.
import fs from 'node:fs';
import {
  cli,
  makeProject,
  migrate,
  read,
  ROLE_FLAGS,
  STORE,
  tree,
  USE,
  writeFiles,
} from '../support/migrate.js';
import { withLintRules, withStandIn } from '../support/tools.js';

function projectWhoseLinter(main) {
  const project = makeProject({ 'use.ts': USE, 'eslint.config.js': '' });
  withStandIn(project, 'eslint', 'eslint', main);
  return project;
}

const run = (project, options) =>
  migrate(project, { ownTools: true, module: 'new/roles.ts', ...options });
const runCommand = (project) => cli(project, ['migrate', 'Store', ...ROLE_FLAGS, '--own-tools']);

test.each([
  [
    'crashes',
    () => {
      throw new Error('Cannot find the plugin');
    },
    /ESLint failed[^]*Cannot find the plugin/,
  ],
  ['succeeds without a report', () => undefined, /ESLint failed[^]*exit code was 0/],
  ['is killed', () => process.kill(process.pid, 'SIGKILL'), /ESLint failed[^]*A signal ended it/],
])('a linter that %s fails the run', async (_, main, message) => {
  const project = projectWhoseLinter(main);
  const stateOf = () => [tree(project), fs.statSync(`${project}/use.ts`).mtimeMs];
  const before = stateOf();
  await expect(run(project)).rejects.toThrow(message);
  expect(stateOf()).toEqual(before);
  expect(fs.existsSync(`${project}/new`)).toBe(false);
});

test('a linter that can parse none of the changed files fails the run', async () => {
  const project = withLintRules(makeProject({ 'use.ts': USE }), {
    parser: { finds: '^export', fatal: true },
  });
  await expect(run(project)).rejects.toThrow(/ESLint failed[^]*Found export/);
});

test('a tool that the project asks for and has not installed fails the run', async () => {
  const manifest = { devDependencies: { oxlint: '1' } };
  await expect(run(makeProject({ 'use.ts': USE, 'package.json': manifest }))).rejects.toThrow(
    'package.json asks for oxlint, which is not installed',
  );
});

test('a config of a tool that the project does not depend on only gets a warning', async () => {
  const { warnings, ownTools } = await run(makeProject({ 'use.ts': USE, 'biome.json': {} }));
  expect([ownTools, warnings]).toEqual([
    [],
    [
      expect.stringContaining('Biome has a config in the root, but is not installed'),
      expect.stringContaining('found no formatter, linter or type checker'),
    ],
  ]);
});

test('an interrupt ends the tool, puts the files back, and then ends the run', () => {
  const project = projectWhoseLinter((_, files) => {
    files.writeFileSync('node_modules/pid', String(process.pid));
    process.kill(process.ppid, 'SIGINT');
    setInterval(() => undefined, 1000);
  });
  const before = tree(project);
  expect([runCommand(project).signal, tree(project)]).toEqual(['SIGINT', before]);
  expect(() => process.kill(Number(read(project, 'node_modules/pid')), 0)).toThrow('ESRCH');
});

test('after a kill, the next run puts the files back', () => {
  const project = projectWhoseLinter(() => process.kill(process.ppid, 'SIGKILL'));
  const before = tree(project);
  expect([runCommand(project).signal, read(project, 'use.ts')]).toEqual([
    'SIGKILL',
    expect.stringContaining('a: Reader'),
  ]);
  expect([cli(project, ['scan']).stderr, tree(project)]).toEqual([
    expect.stringContaining('It has been undone'),
    before,
  ]);
});

test('after a kill and an edit, the advice leads back to the old files', () => {
  const project = projectWhoseLinter(() => process.kill(process.ppid, 'SIGKILL'));
  const before = tree(project);
  runCommand(project);
  fs.appendFileSync(`${project}/use.ts`, '// Saved.\n');
  expect(cli(project, ['scan']).stderr).toContain('Move that file out of the project');
  fs.rmSync(`${project}/use.ts`);
  expect([cli(project, ['scan']).status, tree(project)]).toEqual([0, before]);
});

test("the library's abort signal ends a tool that hangs", async () => {
  const project = projectWhoseLinter((_, files) => {
    files.writeFileSync('node_modules/started', '');
    setInterval(() => undefined, 1000);
  });
  const before = tree(project);
  const controller = new AbortController();
  const watcher = fs.watch(`${project}/node_modules`, () => controller.abort(new Error('Enough')));
  await expect(run(project, { signal: controller.signal })).rejects.toThrow('Enough');
  watcher.close();
  expect(tree(project)).toEqual(before);
});

test('an edit that is saved while a tool runs is kept, without our change', async () => {
  const project = projectWhoseLinter((_, files) => files.appendFileSync('use.ts', '// Saved.\n'));
  const before = tree(project);
  await expect(run(project)).rejects.toThrow('use.ts changed while your tools ran');
  expect(tree(project)).toEqual({ ...before, 'use.ts': `${USE}// Saved.\n` });
});

test.each([
  ['our change', 'use.ts'],
  ['the original', '.use.ts.rolesplit-old'],
])('an edit right beside our line is kept when it is saved on top of %s', async (_, source) => {
  const project = projectWhoseLinter((__, files) => {
    const text = files.readFileSync(files.readFileSync('source.txt', 'utf8'), 'utf8');
    files.writeFileSync('use.ts', text.replace('= 1', '= 2'));
  });
  writeFiles(project, { 'source.txt': source, 'use.ts': `${USE}export const next = 1;\n` });
  await expect(run(project)).rejects.toThrow('That edit was kept');
  expect(read(project, 'use.ts')).toBe(`${USE}export const next = 2;\n`);
});

test('a file that is moved while a tool runs comes back, and the run says so', async () => {
  const project = projectWhoseLinter((_, files) => files.renameSync('use.ts', 'moved.ts'));
  await expect(run(project)).rejects.toThrow('use.ts disappeared while your tools ran');
  expect(read(project, 'use.ts')).toBe(USE);
});

test('an old syntax error stops a type checker short, and the run says so', async () => {
  const project = makeProject({ 'use.ts': USE });
  withStandIn(project, 'typescript', 'tsc', () => {
    console.log("node_modules/new/index.d.ts(3,5): error TS1005: ',' expected.");
    process.exitCode = 2;
  });
  expect((await run(project)).warnings).toEqual([
    expect.stringMatching(/^tsc could not check all of tsconfig.json.*new\/index.d.ts:3/),
  ]);
});

test("the tools that a dependency uses for itself are not the project's", async () => {
  const project = makeProject({
    'store.ts': null,
    'use.ts': USE.replace('./store', 'db'),
    'node_modules/db/package.json': { types: 'index.d.ts', devDependencies: { oxlint: '1' } },
    'node_modules/db/index.d.ts': STORE,
  });
  await run(project);
  expect(read(project, 'use.ts')).toContain('a: Reader');
});

test('a suppressed finding that goes away only gets a warning to prune it', async () => {
  const project = projectWhoseLinter(([, output], files) => {
    const results = [{ filePath: files.realpathSync('use.ts'), messages: [] }];
    files.writeFileSync(output.replace('--output-file=', ''), JSON.stringify(results));
    console.error('There are suppressions left that do not occur anymore.');
    process.exitCode = 2;
  });
  expect((await run(project)).warnings).toEqual([expect.stringContaining('--prune-suppressions')]);
  expect(read(project, 'use.ts')).toContain('a: Reader');
});
