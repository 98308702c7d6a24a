// An open project stays loaded between calls, and must notice each change to its files.
import fc from 'fast-check';
import fs from 'node:fs';
import * as rolesplit from '../../lib/index.ts';
import { createLoader } from '../../lib/migration/project/loader.ts';
import { code } from '../support/code.js';
import {
  commitAll,
  git,
  makeProject,
  OPTIONS,
  ROLES,
  scratchFolder,
  STORE,
  tree,
  writeFiles,
} from '../support/scratch.js';

const file = fc.constantFrom('a.ts', 'b.ts', 'deep/c.ts');

const MEMBERS = ['list()', 'stats()', `remove('')`];

const storeFrom = (name) => (name.includes('/') ? '../store' : './store');

/** Each edit is the files to write. `null` deletes one. */
const edits = fc.oneof(
  fc.tuple(file, fc.constantFrom(...MEMBERS)).map(([name, use]) => ({
    [name]: code`
      import { Store } from '${storeFrom(name)}';
      export const f = (s: Store) => s.${use};
    `,
  })),
  file.map((name) => ({ [name]: null })),
  fc.constant({
    'b.ts': code`
      import { Store } from './store';
      import { f } from './a';
      export const g = (t: Store) => [f(t), t.stats()];
    `,
  }),
  fc
    .constantFrom('', '  size(): number;\n')
    .map((member) => ({ 'store.ts': STORE.replace('}\n', `${member}}\n`) })),
  fc.record({ isolatedModules: fc.boolean(), strict: fc.boolean() }).map((options) => ({
    'tsconfig.json': { compilerOptions: { ...OPTIONS, lib: ['es5'], ...options } },
  })),
  fc.constantFrom('list(): string[]', 'stats(): number').map((member) => ({
    'node_modules/dep/index.d.ts': `export declare function take(value: { ${member} }): void;\n`,
    'dep.ts': code`
      import { Store } from './store';
      import { take } from 'dep';
      export const h = (u: Store) => take(u);
    `,
  })),
);

const FILES = {
  'use.ts': code`
    import { Store } from './store';
    export const count = (a: Store) => a.list().length;
  `,
};

const TAKES_STATS = 'export declare function take(value: { stats(): number }): void;\n';

test('after any edits, an open project answers as a cold run does', async () => {
  const agrees = async (steps) => {
    const folder = makeProject({}, { lib: ['es5'] });
    const project = await rolesplit.open({ project: folder });
    try {
      for (const step of steps) {
        for (const name of Object.keys(step)) {
          fs.rmSync(`${folder}/${name}`, { force: true });
        }
        writeFiles(folder, step);
        const usage = await rolesplit.analyze('Store', { project: folder });
        expect(await project.analyze('Store')).toEqual(usage);
        const plan = rolesplit.plan(usage, { roles: ROLES });
        expect(await project.preview(plan)).toEqual(
          await rolesplit.preview(plan, { project: folder }),
        );
      }
    } finally {
      await project.close();
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(edits, { minLength: 8, maxLength: 8 }), agrees), {
    numRuns: 5,
    seed: 16,
    endOnFailure: true,
  });
});

test('calls may overlap, fail or be cancelled, until the project is closed', async () => {
  const folder = makeProject(FILES);
  const project = await rolesplit.open({ project: folder });
  const plan = rolesplit.plan(await project.analyze('Store'), { roles: ROLES });
  const before = tree(folder);
  const stop = new AbortController();
  const onProgress = (step) => step.startsWith('Verifying') && stop.abort();
  await expect(project.apply(plan, { signal: stop.signal, onProgress })).rejects.toThrow(/abort/);
  expect(tree(folder)).toEqual(before);
  const [wrong, applied, again] = await Promise.allSettled([
    project.analyze('Nothing'),
    project.apply(plan),
    project.preview(plan),
  ]);
  expect([wrong.status, applied.value.files, again.value.files]).toEqual([
    'rejected',
    ['store.ts', 'use.ts'],
    [],
  ]);
  await project.close();
  await expect(project.scan()).rejects.toThrow('has been closed');
});

test('a reload reuses the files that did not change, unless a lockfile changed', async () => {
  const folder = makeProject({ 'clock.ts': 'export {};\n', 'package-lock.json': {} });
  const loader = createLoader(folder, 'many-calls');
  const storeAfter = async (files) => {
    writeFiles(folder, files);
    return (await loader.load({})).workspace.program.getSourceFile(`${folder}/store.ts`);
  };
  const first = await storeAfter({});
  expect((await storeAfter({ 'clock.ts': 'export const now = 1;\n' })) === first).toBe(true);
  expect((await storeAfter({ 'package-lock.json': { packages: {} } })) === first).toBe(false);
});

test('a reload notices a new commit in a linked worktree', async () => {
  const folder = scratchFolder();
  git(commitAll(makeProject({})), ['worktree', 'add', '-q', '--detach', folder]);
  const loader = createLoader(folder, 'many-calls');
  const { index } = await loader.load({});
  expect((await loader.load({})).index === index).toBe(true);
  git(folder, ['commit', '-qm', 'More history', '--allow-empty']);
  expect((await loader.load({})).index === index).toBe(false);
});

test.each([
  ['its manifest names other typings', { 'node_modules/dep/package.json': { types: 'next.d.ts' } }],
  ['typings appear that come first', { 'node_modules/dep/built/index.d.ts': TAKES_STATS }],
  ['a nearer copy hides it', { 'deep/node_modules/dep/index.d.ts': TAKES_STATS }],
])('an open project follows a dependency when %s', async (_, change) => {
  const folder = makeProject({
    'node_modules/dep/package.json': { types: 'built/index.d.ts' },
    'node_modules/dep/index.d.ts': TAKES_STATS.replace('stats(): number', 'list(): string[]'),
    'node_modules/dep/next.d.ts': TAKES_STATS,
    'deep/use.ts': code`
      import { Store } from '../store';
      import { take } from 'dep';
      export const f = (a: Store) => take(a);
    `,
  });
  const project = await rolesplit.open({ project: folder });
  const uses = async () => (await project.analyze('Store')).sites[0].uses;
  expect(await uses()).toEqual(['list']);
  writeFiles(folder, change);
  expect(await uses()).toEqual(['stats']);
  await project.close();
});
