// Runs the scripts, plans and settings that the manual shows.
import { spawnSync } from 'node:child_process';
import { blocksOf, installedShop } from '../support/manual.js';
import { cli, copyProject, makeProject, read, writeFiles } from '../support/scratch.js';
import { withLintRules } from '../support/tools.js';

function runScriptOf(page) {
  const project = writeFiles(installedShop(), { 'script.mjs': blocksOf(page, 'js')[0] });
  const { status, stdout } = spawnSync(process.execPath, ['script.mjs'], {
    cwd: project,
    encoding: 'utf8',
  });
  return { status, stdout, dashboard: read(project, 'src/reporting/dashboard.ts') };
}

test('the one-shot script prints the diff and writes it', () => {
  const { stdout, dashboard } = runScriptOf('docs/scripts.md');
  expect(stdout).toContain('+export interface OrderLookup {');
  expect(dashboard).toContain('OrderLookup');
});

test('the script with an advisor applies its roles', () => {
  const { status, dashboard } = runScriptOf('docs/advisor.md');
  expect(status).toBe(0);
  expect(dashboard).toContain('OrderLookup');
});

test('the script with an open project runs, and ends', () => {
  expect(runScriptOf('docs/api.md').stdout).toMatch(/^coarse \d+\nfine \d+\n$/);
});

test("the planner's page quotes today's proposal", () => {
  const [quoted] = blocksOf('docs/planner.md', 'console');
  expect(cli(copyProject('shop'), ['plan', 'OrderService']).stdout).toContain(quoted);
});

test('the example plan and settings apply', () => {
  const project = writeFiles(installedShop(), {
    'plan.json': blocksOf('docs/plan-format.md', 'json')[0],
    'rolesplit.config.json': blocksOf('docs/settings.md', 'json')[0],
  });
  expect(cli(project, ['apply', 'plan.json']).status).toBe(0);
  expect(read(project, 'src/fulfilment/warehouse.ts')).toContain('orders: Fulfilment');
  expect(read(project, 'src/reporting/dashboard.ts')).toContain('orders: OrderService');
});

test("the README's diff is what those roles give", () => {
  const lines = blocksOf('README.md', 'diff')[0].split('\n');
  const side = (mark) => lines.filter((line) => line.startsWith(mark)).map((line) => line.slice(1));
  const above = ['type Item = {};'];
  const below = ['declare const report: Report;', `report['store'].list();`];
  const project = makeProject({ 'store.ts': [...above, ...side('-'), ...below].join('\n') });
  const roles = ['--role', 'StoreReader=get,list', '--role', 'StoreWriter=put,remove'];
  cli(project, ['migrate', 'Store', ...roles]);
  expect(read(project, 'store.ts').split('\n').filter(Boolean)).toEqual([
    ...above,
    ...side('+'),
    ...below,
  ]);
});

test.each(['roles', 'pick', 'owned'].map((style, position) => [style, position]))(
  'the page on styles shows what the style %s writes',
  (style, position) => {
    const args = ['migrate', 'OrderService', '--style', style, '--dry-run'];
    const diffs = cli(copyProject('shop'), args).stdout.split(/^(?=diff --git )/m);
    const changed = diffs.find((diff) => diff.includes('/cart.ts')).match(/^[-+](?![-+]).+/gm);
    expect(`${changed.join('\n')}\n`).toBe(blocksOf('docs/styles.md', 'diff')[position]);
  },
);

test('the page on own tools quotes what a run with such rules says', () => {
  const project = withLintRules(copyProject('shop'), {
    'no-restricted-syntax': { finds: 'orders: \\w+ &' },
    '@typescript-eslint/no-deprecated': {
      finds: '(?<=export type \\{[^}]*)\\bOrderService\\b',
      when: { file: 'src/orders/order-service.ts', has: '@deprecated' },
    },
  });
  const { stderr } = cli(project, ['migrate', 'OrderService', '--own-tools']);
  const quoted = blocksOf('docs/own-tools.md', 'console')[0].split('\n');
  const allButVersions = quoted.filter((line) => line && !line.startsWith('Your own tools'));
  expect(stderr.split('\n')).toEqual(expect.arrayContaining(allButVersions));
});
