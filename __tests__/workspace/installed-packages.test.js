// Copies of workspace packages in node_modules, and tsconfigs in packages under Plug'n'Play.
import fs from 'node:fs';
import { ZipFS } from '@yarnpkg/libzip';
import { findLayout } from '../../lib/workspace/layout.ts';
import { loadWorkspace } from '../../lib/workspace/workspace.ts';
import { makeProject, STORE } from '../support/scratch.js';

const CORE = { name: 'core', types: 'index.ts' };
const pnpm = (name) => `node_modules/.pnpm/${name}/node_modules/core`;
const IN_APP = 'packages/app/node_modules/core';

test.each([
  ['workspace:*', pnpm('core@file+packages+core'), 'the sources'],
  ['^1.0.0', pnpm('core@file+packages+core_react@19.0.0'), 'the sources'],
  ['file:../core', IN_APP, 'the sources'],
  ['^1.0.0', pnpm('core@1.0.0'), 'the copy'],
  ['file:../core.tgz', pnpm('core@file+packages+core.tgz'), 'the copy'],
  ['^1.0.0', IN_APP, 'the copy'],
])('the range %s, installed in %s, means %s', async (range, copy, meaning) => {
  const root = makeProject(
    {
      'package.json': { workspaces: ['packages/*'] },
      'packages/core/package.json': CORE,
      'packages/core/index.ts': STORE,
      'packages/app/package.json': { name: 'app', dependencies: { core: range } },
      'packages/app/index.ts': "export type { Store } from 'core';\n",
      [`${copy}/package.json`]: CORE,
      [`${copy}/index.ts`]: STORE,
    },
    { lib: ['es5'] },
  );
  if (copy !== IN_APP) {
    fs.mkdirSync(`${root}/packages/app/node_modules`);
    fs.symlinkSync(`${root}/${copy}`, `${root}/${IN_APP}`);
  }
  const { imports } = await loadWorkspace(await findLayout(root, () => undefined));
  const folder = meaning === 'the copy' ? copy : 'packages/core';
  expect(imports.map(({ module }) => module.resolvedFileName)).toEqual([
    `${root}/${folder}/index.ts`,
  ]);
});

test("a tsconfig extends zipped and workspace packages under Plug'n'Play", async () => {
  const entry = (packageLocation, needs = []) => ({
    packageLocation,
    packageDependencies: needs.map((name) => [name, 'npm:1']),
    linkType: 'HARD',
  });
  const app = entry('./', ['team', '@repo/config']);
  const root = makeProject({
    'tsconfig.json': { extends: ['team', '@repo/config/library'] },
    'config/package.json': { exports: { './library': './lib.json' } },
    'config/lib.json': { compilerOptions: { noImplicitReturns: true } },
    '.pnp.data.json': {
      dependencyTreeRoots: [],
      ignorePatternData: null,
      fallbackExclusionList: [],
      fallbackPool: [],
      packageRegistryData: [
        [null, [[null, app]]],
        ['app', [['workspace:.', app]]],
        ['@repo/config', [['npm:1', entry('./config/')]]],
        ['team', [['npm:1', entry('./cache.zip/node_modules/team/', ['base'])]]],
        ['base', [['npm:1', entry('./cache.zip/node_modules/base/')]]],
      ],
    },
  });
  const zip = new ZipFS(`${root}/cache.zip`, { create: true });
  for (const [name, file, json] of [
    ['team', 'tsconfig.json', { extends: 'base/strict.json' }],
    ['base', 'strict.json', { compilerOptions: { noUnusedLocals: true } }],
  ]) {
    zip.mkdirpSync(`/node_modules/${name}`);
    zip.writeFileSync(`/node_modules/${name}/${file}`, JSON.stringify(json));
  }
  zip.saveAndClose();
  const { projects } = await findLayout(root, () => undefined);
  expect(projects[0].options).toMatchObject({ noUnusedLocals: true, noImplicitReturns: true });
});
