// Runs the manual's examples on the sample project, and keeps its tables in step with the code.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { REASON_CODES } from '../../lib/model/reasons.ts';
import {
  CLI,
  cli,
  commitAll,
  copyProject,
  makeProject,
  read,
  REPOSITORY,
  tsc,
  writeFiles,
} from '../support/migrate.js';

const PAGES = [
  'README.md',
  ...fs
    .readdirSync(path.join(REPOSITORY, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const blocksOf = (page, language) =>
  [...read(REPOSITORY, page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(
    (match) => match[1],
  );
const commandsOf = (page) => blocksOf(page, 'sh').filter((block) => block.startsWith('npx '));

/** The sample shop in git, with rolesplit installed. */
function shop() {
  const project = commitAll(writeFiles(copyProject('shop'), { '.gitignore': 'node_modules\n' }));
  fs.mkdirSync(path.join(project, 'node_modules/.bin'), { recursive: true });
  fs.symlinkSync(REPOSITORY, path.join(project, 'node_modules/rolesplit'));
  fs.symlinkSync(CLI, path.join(project, 'node_modules/.bin/rolesplit'));
  fs.symlinkSync(
    path.join(REPOSITORY, 'node_modules/.bin/jscodeshift'),
    path.join(project, 'node_modules/.bin/jscodeshift'),
  );
  return project;
}

test.each(PAGES.filter((page) => commandsOf(page).length))(
  'the commands in %s run in order, and print what it quotes',
  (page) => {
    const project = shop();
    const run = spawnSync(
      'bash',
      ['-ec', `npx() { "node_modules/.bin/$1" "\${@:2}"; }\n${commandsOf(page).join('')}`],
      {
        cwd: project,
        encoding: 'utf8',
      },
    );
    expect([run.status, run.stderr]).toEqual([0, expect.any(String)]);
    for (const quoted of blocksOf(page, 'text')) {
      expect(run.stderr).toContain(quoted);
    }
    expect(tsc(project)).toEqual({ status: 0, output: '' });
  },
);

test('the script runs', () => {
  const project = writeFiles(shop(), { 'split.mjs': blocksOf('docs/scripts.md', 'js')[0] });
  expect(
    spawnSync(process.execPath, ['split.mjs'], { cwd: project, encoding: 'utf8' }).stdout,
  ).toContain('+export interface OrderLookup {');
  expect(read(project, 'src/reporting/dashboard.ts')).toContain('OrderLookup');
});

test('the script with an advisor runs', () => {
  const project = writeFiles(shop(), { 'ask.mjs': blocksOf('docs/advisor.md', 'js')[0] });
  expect(spawnSync(process.execPath, ['ask.mjs'], { cwd: project }).status).toBe(0);
  expect(read(project, 'src/reporting/dashboard.ts')).toContain('OrderLookup');
});

test("the planner's page quotes today's proposal", () => {
  expect(cli(copyProject('shop'), ['plan', 'OrderService']).stdout).toContain(
    blocksOf('docs/planner.md', 'console')[0],
  );
});

test('the script with an open project runs, and ends', () => {
  const project = writeFiles(shop(), { 'try.mjs': blocksOf('docs/api.md', 'js')[0] });
  expect(
    spawnSync(process.execPath, ['try.mjs'], { cwd: project, encoding: 'utf8' }).stdout,
  ).toMatch(/^coarse \d+\nfine \d+\n$/);
});

test('the example plan and settings apply', () => {
  const project = writeFiles(shop(), {
    'plan.json': blocksOf('docs/plan-format.md', 'json')[0],
    'rolesplit.config.json': blocksOf('docs/settings.md', 'json')[0],
  });
  expect(cli(project, ['apply', 'plan.json']).status).toBe(0);
  expect(read(project, 'src/fulfilment/warehouse.ts')).toContain('orders: Fulfilment');
  expect(read(project, 'src/reporting/dashboard.ts')).toContain('orders: OrderService');
});

test("the README's diff is what those roles give", () => {
  const side = (mark) =>
    blocksOf('README.md', 'diff')[0]
      .split('\n')
      .filter((line) => line.startsWith(mark))
      .map((line) => line.slice(1));
  const project = makeProject({
    'store.ts': [
      'type Item = {};',
      ...side('-'),
      'declare const report: Report;',
      `report['store'].list();`,
    ].join('\n'),
  });
  cli(project, [
    'migrate',
    'Store',
    '--role',
    'StoreReader=get,list',
    '--role',
    'StoreWriter=put,remove',
  ]);
  expect(read(project, 'store.ts').split('\n').filter(Boolean).slice(1, -2)).toEqual(side('+'));
});

test('every reason code is documented', () => {
  expect(
    [...read(REPOSITORY, 'docs/pin-reasons.md').matchAll(/^\| `([\w-]+)` \|/gm)].map(
      (match) => match[1],
    ),
  ).toEqual([...REASON_CODES]);
});

test('every link leads somewhere, and the README lists every page', () => {
  const linksOf = (page) =>
    [...read(REPOSITORY, page).matchAll(/\]\((?!https?:)([\w./-]+\.\w+)/g)].map((match) =>
      path.posix.join(path.posix.dirname(page), match[1]),
    );
  expect(
    PAGES.flatMap(linksOf).filter((target) => !fs.existsSync(path.join(REPOSITORY, target))),
  ).toEqual([]);
  expect(linksOf('README.md')).toEqual(expect.arrayContaining(PAGES.slice(1)));
});
