import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { colorsFor } from '../lib/output/terminal-text.ts';
import { generateProject } from './support/generated-project.js';
import {
  cli,
  copyProject,
  read,
  REPOSITORY,
  scratchFolder,
  tree,
  writeFiles,
} from './support/migrate.js';

test('a dry run prints the diff alone on standard output, and the summary on standard error', () => {
  const project = copyProject('shop');
  const before = tree(project);
  const { status, stdout, stderr } = cli(project, ['migrate', 'OrderService', '--dry-run']);
  expect([status, tree(project)]).toEqual([0, before]);
  expect(stdout).toMatch(/^diff --git a\/src\/checkout\/cart\.ts/);
  expect(stdout + stderr).not.toContain('\x1b');
  expect(stderr).toContain('Fix src/support/debug-console.ts:4 (cast) and 2 more sites narrow.');
  expect(stderr).toMatch(
    /Narrowed 9\/11 sites; 9 files would change\..*\n.*Next: run it again without --dry-run\.\n$/,
  );
});

test('analyze, plan from the saved analysis, and apply in two steps give what migrate gives', () => {
  const [stepwise, atOnce, out] = [copyProject('shop'), copyProject('shop'), scratchFolder()];
  cli(stepwise, ['analyze', 'OrderService', '--out', `${out}/usage.json`]);
  cli(out, ['plan', '--usage', 'usage.json', '--out', 'plan.json']);
  expect(
    JSON.parse(cli(stepwise, ['apply', `${out}/plan.json`, '--until', 'extract', '--json']).stdout),
  ).toMatchObject({
    written: true,
    files: ['src/orders/index.ts', 'src/orders/order-service.ts'],
  });
  cli(stepwise, ['migrate', 'OrderService']);
  cli(atOnce, ['migrate', 'OrderService']);
  expect(tree(stepwise)).toEqual(tree(atOnce));
});

test('plan --out replaces its own earlier output, but not a plan that was edited, also after an update', () => {
  const project = copyProject('shop');
  const save = () => cli(project, ['plan', 'OrderService', '--out', 'plan.json']).status;
  expect([save(), save()]).toEqual([0, 0]);
  writeFiles(project, {
    'plan.json': read(project, 'plan.json').replace('OrderReader', 'OrderLookup'),
  });
  cli(project, ['plan', '--update', 'plan.json']);
  expect(save()).toBe(2);
  expect(read(project, 'plan.json')).toContain('OrderLookup');
});

test('scan prints JSON and Markdown', () => {
  const project = copyProject('shop');
  expect(JSON.parse(cli(project, ['scan', '--json']).stdout).interfaces).toMatchObject([
    { name: 'OrderService', file: 'src/orders/order-service.ts' },
  ]);
  expect(cli(project, ['scan', '--markdown']).stdout).toContain(
    '| `OrderService` | 108 | 14 | 10 | 14% |',
  );
});

test('the matrix of 50 members and 150 consumers fits 120 columns', () => {
  const lines = cli(generateProject(scratchFolder(), { members: 50, consumers: 150 }), [
    'analyze',
    'ShopService',
  ]).stdout.split('\n');
  expect(lines[0]).toBe('ShopService (service.ts:1): 50 members, 150 consumers, 150 sites');
  expect(lines.filter((line) => line.includes('┌'))).toHaveLength(50);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(120);
});

test('help has examples, says which flags change JavaScript, and loads no compiler', () => {
  const folder = writeFiles(scratchFolder(), {
    'spy.cjs': `process.on('exit', () => console.error(Object.keys(require.cache).filter((file) => /ts-morph|babel|jscodeshift/.test(file)).length));`,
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

test('colour needs a terminal, and yields to NO_COLOR', () => {
  const red = (isTTY, env) => {
    Object.assign(process.env, { TERM: 'xterm', ...env });
    return colorsFor({ isTTY }).red('x') !== 'x';
  };
  expect([
    red(true, { NO_COLOR: '' }),
    red(false, { NO_COLOR: '' }),
    red(true, { NO_COLOR: '1' }),
  ]).toEqual([true, false, false]);
});

test('the package has all that it needs at run time', () => {
  const manifest = JSON.parse(read(REPOSITORY, 'package.json'));
  const sources = fs
    .readdirSync(path.join(REPOSITORY, 'dist'), { recursive: true })
    .filter((file) => file.endsWith('.js') && !/vendor|^scripts/.test(file));
  const imported = sources.flatMap((file) =>
    [
      ...read(REPOSITORY, `dist/${file}`).matchAll(
        /(?:^import .* from |await import\(|\bload\()['"]((?:@[\w-]+\/)?[\w-]+)[\w/]*['"]/gm,
      ),
    ].map((match) => match[1]),
  );
  expect([...new Set(imported)].sort()).toEqual(Object.keys(manifest.dependencies).sort());
  const { stdout } = spawnSync(
    process.execPath,
    ['--input-type=commonjs', '-p', `Object.keys(require('rolesplit')).join()`],
    {
      cwd: REPOSITORY,
      encoding: 'utf8',
    },
  );
  expect(stdout).toBe(
    'InputError,RefusedError,analyze,apply,open,plan,preview,readPlan,readUsage,retire,scan,undo,updatePlan\n',
  );
});

test('a code cache that is damaged is replaced, and one that cannot be written is done without', () => {
  const home = scratchFolder();
  for (const name of ['dist', 'package.json']) {
    fs.cpSync(path.join(REPOSITORY, name), path.join(home, name), { recursive: true });
  }
  fs.symlinkSync(path.join(REPOSITORY, 'node_modules'), path.join(home, 'node_modules'));
  const cwd = copyProject('shop');
  const scan = () =>
    spawnSync(process.execPath, [`${home}/dist/bin/rolesplit.js`, 'scan'], {
      cwd,
      encoding: 'utf8',
    });
  const ranked = { status: 0, stdout: expect.stringContaining('OrderService') };
  const cache = `${home}/dist/code-cache`;
  const files = fs.readdirSync(cache).map((name) => `${cache}/${name}`);
  for (const file of files) {
    fs.writeFileSync(file, 'damaged');
  }
  expect(scan()).toMatchObject(ranked);
  expect(Math.max(...files.map((file) => fs.statSync(file).size))).toBeGreaterThan(1_000_000);
  fs.rmSync(cache, { recursive: true });
  fs.writeFileSync(cache, '');
  expect(scan()).toMatchObject(ranked);
});
