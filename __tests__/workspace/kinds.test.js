// The packages of a workspace are found, whichever tool manages them.
import fs from 'node:fs';
import path from 'node:path';
import { analyze, plan } from '../../lib/index.ts';
import { stagePlan } from '../../lib/migration/commands/stage.ts';
import { code } from '../support/code.js';
import {
  cli,
  migrate,
  OPTIONS,
  outcomes,
  read,
  ROLE_FLAGS,
  ROLES,
  scratchFolder,
  STORE,
  writeFiles,
} from '../support/migrate.js';
import { REPORT, reportProject, seedScript } from '../support/report-project.js';
import { ALL_NARROWED, byPackage, makeWorkspace, PACKAGES } from '../support/workspace.js';

const member = (folder, manifest, sources) => ({
  [`${folder}/${manifest}`]: { name: path.basename(folder), types: 'index.ts' },
  [`${folder}/tsconfig.json`]: { compilerOptions: OPTIONS },
  ...Object.fromEntries(Object.entries(sources).map(([name, text]) => [`${folder}/${name}`, text])),
});
const workspace = (files, manifest = 'package.json', from = 'core') =>
  writeFiles(scratchFolder(), {
    'package.json': { private: true },
    ...member('packages/core', manifest, { 'store.ts': STORE, 'index.ts': REPORT }),
    ...member('packages/app', manifest, { 'index.ts': seedScript(from) }),
    ...files,
  });

test.each([
  ['Lerna', { 'lerna.json': {} }],
  [
    'Rush',
    {
      'rush.json': code`
        // Rush
        {
          "projects": [
            { "projectFolder": "packages/core" },
            { "projectFolder": "packages/app" }
          ]
        }
      `,
    },
  ],
  [
    'nested Yarn',
    {
      'package.json': { workspaces: ['packages'] },
      'packages/package.json': { name: 'all', workspaces: ['*'] },
    },
  ],
  ['Nx', { 'nx.json': {} }, 'project.json', '../core'],
])('a workspace of %s is found from its root and from a package', async (_, ...args) => {
  const root = workspace(...args);
  for (const start of [root, path.join(root, 'packages/core')]) {
    expect(outcomes(await migrate(start, { write: false }))).toEqual({
      rows: 'Reader & Writer',
      source: 'Monitor',
    });
  }
});

test('an Nx project is a stage', async () => {
  const use = code`
    import type { Store } from '../core/store';
    export const f = (a: Store) => a.list();
  `;
  const root = workspace({ 'nx.json': {}, 'packages/app/use.ts': use }, 'project.json', '../core');
  const { stages } = await stagePlan(
    plan(await analyze('Store', { project: root }), { roles: ROLES }),
    { project: root },
  );
  expect(stages.map(({ id }) => id)).toEqual(['foundation', 'app', 'core', 'deprecation']);
});

test('Deno is refused by name', async () => {
  await expect(
    migrate(writeFiles(scratchFolder(), { 'deno.json': {}, 'store.ts': STORE })),
  ).rejects.toThrow('is a Deno project');
});

test("Plug'n'Play is read from its table, and its script is not run", async () => {
  const { ZipFS } = await import('@yarnpkg/libzip');
  const root = reportProject({
    'src/report.ts': code`
      import { Store } from './store';
      import { seed } from 'seeder';
      export const f = (a: Store) => seed(a);
    `,
  });
  const zip = new ZipFS(`${root}/seeder.zip`, { create: true });
  zip.mkdirpSync('/node_modules/seeder');
  zip.writeFileSync(
    '/node_modules/seeder/index.d.ts',
    'export declare function seed(to: { stats(): number }): void;',
  );
  zip.saveAndClose();
  const app = {
    packageLocation: './',
    packageDependencies: [['seeder', 'npm:1']],
    linkType: 'SOFT',
  };
  const seeder = {
    packageLocation: './seeder.zip/node_modules/seeder/',
    packageDependencies: [],
    linkType: 'HARD',
  };
  const packageRegistryData = [
    [null, [[null, app]]],
    ['app', [['workspace:.', app]]],
    ['seeder', [['npm:1', seeder]]],
  ];
  const table = {
    dependencyTreeRoots: [],
    ignorePatternData: null,
    fallbackExclusionList: [],
    fallbackPool: [],
    packageRegistryData,
  };
  fs.writeFileSync(
    `${root}/.pnp.cjs`,
    code`
      throw 1;
      const RAW_RUNTIME_STATE =
      '${JSON.stringify(table)}';
    `,
  );
  expect(cli(root, ['migrate', 'Store', ...ROLE_FLAGS]).stderr).toContain('Narrowed 1/1');
  expect(read(root, 'src/report.ts')).toContain('a: Monitor');
});

test('a pnpm workspace needs no install and no root tsconfig', async () => {
  const root = makeWorkspace(PACKAGES, {
    installed: false,
    files: {
      'package.json': { private: true },
      'pnpm-workspace.yaml': code`
        packages:
          - 'packages/*'
      `,
    },
  });
  fs.rmSync(path.join(root, 'tsconfig.json'));
  expect(await migrate(root).then((result) => [byPackage(result), result.verifiedWith])).toEqual([
    ALL_NARROWED,
    'native',
  ]);
});
