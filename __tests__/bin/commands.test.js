// The main commands, run on the sample shop as a user runs them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cli,
  CLI,
  copyProject,
  makeProject,
  read,
  ROLE_FLAGS,
  scratchFolder,
  tree,
  USE,
  writeFiles,
} from '../support/scratch.js';

test('a dry run prints its diff to stdout and its summary to stderr', () => {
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

test('analyze, plan and apply in steps give the same code as migrate', () => {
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

test('plan --out replaces its own output, but not an edited plan, even updated', () => {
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

test('a closed output pipe causes no error', async () => {
  const run = spawn(process.execPath, [CLI, 'migrate', 'Store', ...ROLE_FLAGS, '--dry-run'], {
    cwd: makeProject({ 'use.ts': USE }),
  });
  run.stdout.destroy();
  const stderr = run.stderr.toArray();
  expect(await once(run, 'exit')).toEqual([0, null]);
  expect(String(await stderr)).not.toMatch(/EPIPE|Error/);
});
