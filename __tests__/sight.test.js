// Every source file is either analysed and verified, or listed as unseen.
import fs from 'node:fs';
import path from 'node:path';
import { retireType } from '../lib/migration/commands/retire.ts';
import { stagePlan } from '../lib/migration/commands/stage.ts';
import { analyze, plan } from '../lib/index.ts';
import {
  cli,
  commitAll,
  IMPORT,
  makeProject,
  migrate,
  OPTIONS,
  outcomes,
  read,
  ROLE_FLAGS,
  ROLES,
  scratchFolder,
  STORE,
  writeFiles,
} from './support/migrate.js';

const REPORT = `${IMPORT}export class Report {\n  constructor(public rows: Store) { rows.list(); }\n}\nexport const count = (source: Store) => source.stats();\n`;
const inSrc = (files, options) => ({
  'tsconfig.json': {
    compilerOptions: { ...OPTIONS, ...options },
    include: ['src'],
    exclude: ['**/*.spec.ts'],
  },
  'src/store.ts': STORE,
  'src/report.ts': REPORT,
  ...files,
});
const project = (files, options) => writeFiles(scratchFolder(), inSrc(files, options));
const writer = (from) =>
  `import type { Report } from '${from}';\nexport const seed = (report: Report) => report.rows.put('a', 'b');\n`;
const unseenOf = ({ unseen }) => unseen.map(({ file, code }) => `${file} ${code}`);

test.each([
  ['an excluded spec', { 'src/report.spec.ts': writer('./report') }],
  ['a script in a dot folder', { '.tools/seed.mts': writer('../src/report') }],
  [
    'unchecked JavaScript',
    { 'seed.js': `import { Report } from './src/report';\nnew Report(null).rows.put('a', 'b');\n` },
  ],
  ['a fixture that imports the sources', { 'test/fixtures/seed.ts': writer('../../src/report') }],
  [
    'a tsconfig of another name, with its own paths',
    {
      '.config/tools.json': {
        compilerOptions: { ...OPTIONS, paths: { '#/*': ['../src/*'] } },
        include: ['../tools'],
      },
      'tools/seed.ts': writer('#/report'),
    },
  ],
])('what %s reads counts', async (_, files) => {
  const result = await migrate(commitAll(project(files)));
  expect([outcomes(result), result.unseen, result.verifiedWith]).toEqual([
    { rows: 'Reader & Writer', source: 'Monitor' },
    [],
    'native',
  ]);
});

test('a site in an excluded spec holds back retire, and narrows', async () => {
  const root = project({});
  await migrate(root);
  writeFiles(root, {
    'src/a.spec.ts': `${IMPORT}export const f = (late: Store) => late.list();\n`,
  });
  expect(
    (await retireType('Store', { project: root }, true)).blockers.map(({ file }) => file),
  ).toEqual(['src/a.spec.ts']);
  expect(outcomes(await migrate(root))).toEqual({ late: 'Reader' });
});

test('an unread format keeps the sites that it could reach, and no others', async () => {
  const root = project({
    'src/page.astro': `---\nimport { Report } from './report';\n---\n<p>{Astro.props.report.rows.put()}</p>\n`,
    'src/shims.d.ts': `declare module '*.mdx' {\n  const Page: (props: unknown) => void;\n  export default Page;\n}\n`,
    'src/show.ts': `${IMPORT}import Page from './guide.mdx';\nexport const show = (shown: Store) => Page({ shown, n: shown.stats() });\n`,
    'examples/other/package.json': { name: 'other' },
    'examples/other/store.ts': STORE,
  });
  const result = await migrate(root, { write: false });
  expect(outcomes(result)).toEqual({
    rows: 'unseen-file',
    shown: 'unseen-file',
    source: 'Monitor',
  });
  expect(result.aggregates[0].kept[0].chain.at(-1)).toMatchObject({
    file: 'src/page.astro',
    line: 4,
  });
  expect(unseenOf(result)).toEqual([
    'examples/other/store.ts separate-project',
    'src/page.astro format',
  ]);
  expect(cli(root, ['migrate', 'Store', ...ROLE_FLAGS]).stderr).toMatch(
    /Verified.*2 files not fully seen[^]*page\.astro.*--verify-with/,
  );
});

test('a file outside the workspace that imports from it is unseen', async () => {
  const top = commitAll(
    writeFiles(scratchFolder(), {
      'site/seed.ts': writer('../app/src/report'),
      'site/other.ts': 'export {};\n',
    }),
  );
  const result = await migrate(writeFiles(path.join(top, 'app'), inSrc({})));
  expect([outcomes(result), unseenOf(result)]).toEqual([
    { rows: 'unseen-file', source: 'Monitor' },
    ['../site/seed.ts outside'],
  ]);
});

test('an unresolved import is named, and keeps what meets it', async () => {
  const result = await migrate(
    project({
      'src/boot.ts': `${IMPORT}import { connect, type Options } from 'gone';\nconst client = connect();\nexport function f(a: Store, b: Store) {\n  client.seed(a, a.list(), b.list());\n  const options: Options = { b };\n}\n`,
      'src/alias.ts': `import type { Report } from '@/report';\nexport const leak = (report: Report) => [report.rows];\n`,
    }),
  );
  expect(outcomes(result)).toEqual({
    a: 'unresolved-import',
    b: 'unresolved-import',
    rows: 'unresolved-import',
    source: 'Monitor',
  });
  expect(result.unseen.map(({ detail }) => detail)).toEqual(['@/report', 'gone']);
});

test('a lib from the future still gives a standard library', async () => {
  const files = {
    'src/report.ts': `${IMPORT}export const f = (a: Store) => [a].map((one) => one.stats());\n`,
  };
  expect(
    outcomes(await migrate(project(files, { target: 'es2040', lib: ['es2040', 'es2040.array'] }))),
  ).toEqual({
    a: 'Monitor',
  });
});

describe('kinds of workspace', () => {
  const member = (folder, manifest, sources) => ({
    [`${folder}/${manifest}`]: { name: path.basename(folder), types: 'index.ts' },
    [`${folder}/tsconfig.json`]: { compilerOptions: OPTIONS },
    ...Object.fromEntries(
      Object.entries(sources).map(([name, text]) => [`${folder}/${name}`, text]),
    ),
  });
  const workspace = (files, manifest = 'package.json', from = 'core') =>
    writeFiles(scratchFolder(), {
      'package.json': { private: true },
      ...member('packages/core', manifest, { 'store.ts': STORE, 'index.ts': REPORT }),
      ...member('packages/app', manifest, { 'index.ts': writer(from) }),
      ...files,
    });

  test.each([
    ['Lerna', { 'lerna.json': {} }],
    [
      'Rush',
      {
        'rush.json':
          '// Rush\n{"projects":[{"projectFolder":"packages/core"},{"projectFolder":"packages/app"}]}',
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
  ])('%s is whole from its root and from a member', async (_, ...args) => {
    const root = workspace(...args);
    for (const start of [root, path.join(root, 'packages/core')]) {
      expect(outcomes(await migrate(start, { write: false }))).toEqual({
        rows: 'Reader & Writer',
        source: 'Monitor',
      });
    }
  });

  test('an Nx project is a stage', async () => {
    const use = `import type { Store } from '../core/store';\nexport const f = (a: Store) => a.list();\n`;
    const root = workspace(
      { 'nx.json': {}, 'packages/app/use.ts': use },
      'project.json',
      '../core',
    );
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
    const root = project({
      'src/report.ts': `${IMPORT}import { seed } from 'seeder';\nexport const f = (a: Store) => seed(a);\n`,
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
      `throw 1;\nconst RAW_RUNTIME_STATE =\n'${JSON.stringify(table)}';\n`,
    );
    expect(cli(root, ['migrate', 'Store', ...ROLE_FLAGS]).stderr).toContain('Narrowed 1/1');
    expect(read(root, 'src/report.ts')).toContain('a: Monitor');
  });
});

test('generated code is told by its header and its siblings, and a generated barrel stops nothing', async () => {
  const root = makeProject({
    'store.ts': `/** Ids are generated by the server, so do not edit them. */\n${STORE}`,
    'pb.js': '// GENERATED CODE -- DO NOT EDIT!\n',
    'pb.d.ts': `${IMPORT}export declare const a: Store;\n`,
    'index.ts': `// Code generated by barrels. DO NOT EDIT.\nexport type { Store } from './store';\n`,
    'far.ts': `import type { Store } from './index';\nexport const f = (b: Store) => b.list();\n`,
    'near.ts': `${IMPORT}export const f = (c: Store) => c.list();\n`,
  });
  expect(outcomes(await migrate(root))).toEqual({
    a: 'not-editable',
    b: 'role-unreachable',
    c: 'Reader',
  });
});

test('very deep code is walked, kept or named', () => {
  const chain = Array(6000).fill('"x"').join(' + ');
  const root = makeProject({
    'long.ts': `export const text = ${chain};\n`,
    'deep.ts': `export const deep = ${'['.repeat(20_000)}${']'.repeat(20_000)};\n`,
    'use.ts': `${IMPORT}export const f = (a: Store) => a.list();\n`,
  });
  const result = JSON.parse(cli(root, ['migrate', 'Store', ...ROLE_FLAGS, '--json']).stdout);
  expect([outcomes(result), unseenOf(result)]).toEqual([{ a: 'Reader' }, ['deep.ts unreadable']]);
});
