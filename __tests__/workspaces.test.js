import { loadProject } from '../lib/migration/project/loader.ts';
import fs from 'node:fs';
import path from 'node:path';
import { analyze, apply, plan } from '../lib/index.ts';
import {
  migrate,
  outcomes,
  read,
  ROLES,
  STORE,
  tree,
  tsc,
  writeFiles,
  makeProject,
  IMPORT,
} from './support/migrate.js';
import { IMPORT_CONTRACTS, makeWorkspace, PACKAGES } from './support/workspace.js';

const byPackage = ({ aggregates: [{ narrowed, kept }] }) =>
  Object.fromEntries(
    [...narrowed, ...kept].map((site) => [
      site.package.slice(6),
      site.roles?.join(' & ') ?? site.code,
    ]),
  );
const ALL = { admin: 'Writer', billing: 'Reader & Monitor', metrics: 'Monitor' };

test('an unbuilt workspace migrates from inside one package, through public entry points, and then builds', async () => {
  const root = makeWorkspace();
  expect(byPackage(await migrate(path.join(root, 'packages/admin')))).toEqual(ALL);
  expect(read(root, 'packages/admin/src/index.ts')).toContain(
    `import type { Writer } from '@shop/contracts';`,
  );
  expect(tsc(root, '-b')).toEqual({ status: 0, output: '' });
});

test('a stale build is neither read nor edited', async () => {
  const root = makeWorkspace();
  const stale = {
    'packages/contracts/dist/index.d.ts': 'export interface Store { gone(): void }\n',
    'packages/contracts/dist/index.js': '',
  };
  expect(byPackage(await migrate(writeFiles(root, stale)))).toEqual(ALL);
  expect(tree(root)).toMatchObject(stale);
});

test('a pnpm workspace needs no install and no root tsconfig', async () => {
  const root = makeWorkspace(PACKAGES, {
    installed: false,
    files: {
      'package.json': { private: true },
      'pnpm-workspace.yaml': "packages:\n  - 'packages/*'\n",
    },
  });
  fs.rmSync(path.join(root, 'tsconfig.json'));
  expect(await migrate(root).then((result) => [byPackage(result), result.verifiedWith])).toEqual([
    ALL,
    'native',
  ]);
});

test("each file is judged under its own package's options", async () => {
  const decorated = `import { Store } from '@shop/contracts';\ndeclare const log: PropertyDecorator;\nexport class A { @log store!: Store; run() { this.store.list(); } }\n`;
  const root = makeWorkspace({
    contracts: { needs: [], 'index.ts': 'export class Store { list() {} put() {} }\n' },
    plain: {
      needs: ['contracts'],
      options: { experimentalDecorators: true },
      'index.ts': decorated,
    },
    recorded: {
      needs: ['contracts'],
      options: { experimentalDecorators: true, emitDecoratorMetadata: true },
      'index.ts': decorated,
    },
  });
  expect(byPackage(await migrate(root, { roles: { Reader: ['list'] } }))).toEqual({
    plain: 'Reader',
    recorded: 'decorator-metadata',
  });
});

test('a consumer gets no dependency that its package does not declare', async () => {
  const closes = (name) =>
    `${IMPORT_CONTRACTS}export const f = (${name}: Store) => ${name}.close();\n`;
  const root = makeWorkspace({
    base: { needs: [], 'index.ts': 'export interface Closer { close(): void }\n' },
    contracts: {
      needs: ['base'],
      'index.ts': `import type { Closer } from '@shop/base';\n${STORE.replace('Store {', 'Store extends Closer {')}`,
    },
    with: { needs: ['base', 'contracts'], 'index.ts': closes('a') },
    without: { needs: ['contracts'], 'index.ts': closes('b') },
  });
  expect(outcomes(await migrate(root))).toEqual({ a: 'Closer', b: 'role-unreachable' });
  expect(read(root, 'packages/with/src/index.ts')).toContain(
    `import type { Closer } from '@shop/base';`,
  );
});

test('--package edits one package, and waits for those that it depends on', async () => {
  const project = makeWorkspace();
  const chosen = plan(await analyze('Store', { project }), { roles: ROLES });
  await apply(chosen, { project, until: 'extend' });
  expect(byPackage(await apply(chosen, { project, packages: ['billing'] })).billing).toBe(
    'other-package',
  );
  expect((await apply(chosen, { project, packages: ['@shop/metrics'] })).files).toEqual([
    'packages/metrics/src/index.ts',
  ]);
  expect((await apply(chosen, { project, packages: ['packages/billing'] })).files).toEqual([
    'packages/billing/src/index.ts',
  ]);
  await expect(apply(chosen, { project, packages: ['@shop/admn'] })).rejects.toThrow(
    'Did you mean @shop/admin',
  );
});

test('a field that a published package exposes is reported, and can be kept', async () => {
  const root = makeWorkspace();
  expect((await migrate(root, { write: false })).aggregates[0].exposed).toEqual([
    { file: 'packages/billing/src/index.ts', line: 4, name: 'store' },
  ]);
  expect(byPackage(await migrate(root, { keepPublic: true }))).toEqual({
    ...ALL,
    billing: 'published',
  });
});

test('in a very large workspace, only what the type can reach is loaded', async () => {
  const idle = Object.fromEntries(
    Array.from({ length: 5000 }, (_, n) => [`idle/f${n}.ts`, 'export {};\n']),
  );
  const project = makeProject({
    ...idle,
    'globals.d.ts': 'declare const VERSION: string;\n',
    'holder.ts': `${IMPORT}export class Holder { constructor(public a: Store) { a.get(VERSION); } }\n`,
    'far.ts': `import { Holder } from './holder';\nexport const f = (holder: Holder) => holder.a.stats();\n`,
  });
  const { workspace } = await loadProject({ project, focus: ['Store'] });
  expect(workspace.files.map(({ fileName }) => fileName.slice(project.length + 1)).sort()).toEqual([
    'far.ts',
    'globals.d.ts',
    'holder.ts',
    'store.ts',
  ]);
  expect(outcomes(await migrate(project))).toEqual({ a: 'Reader & Monitor' });
});
