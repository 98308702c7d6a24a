// A migration that crosses the packages of a workspace respects their entry points, options and
// dependencies.
import path from 'node:path';
import { analyze, apply, plan } from '../../lib/index.ts';
import { code } from '../support/code.js';
import {
  COMPILES,
  makeProject,
  migrate,
  outcomes,
  read,
  ROLES,
  STORE,
  tree,
  tsc,
  writeFiles,
} from '../support/migrate.js';
import { ALL_NARROWED, byPackage, makeWorkspace } from '../support/workspace.js';

test('an unbuilt workspace migrates from inside one package, and then builds', async () => {
  const root = makeWorkspace();
  expect(byPackage(await migrate(path.join(root, 'packages/admin')))).toEqual(ALL_NARROWED);
  expect(read(root, 'packages/admin/src/index.ts')).toContain(
    `import type { Writer } from '@shop/contracts';`,
  );
  expect(tsc(root, '-b')).toEqual(COMPILES);
});

test('a stale build is neither read nor edited', async () => {
  const root = makeWorkspace();
  const stale = {
    'packages/contracts/dist/index.d.ts': code`
      export interface Store {
        gone(): void;
      }
    `,
    'packages/contracts/dist/index.js': '',
  };
  expect(byPackage(await migrate(writeFiles(root, stale)))).toEqual(ALL_NARROWED);
  expect(tree(root)).toMatchObject(stale);
});

test("each file is judged under its own package's options", async () => {
  const decorated = code`
    import { Store } from '@shop/contracts';
    declare const log: PropertyDecorator;
    export class A {
      @log store!: Store;
      run() {
        this.store.list();
      }
    }
  `;
  const root = makeWorkspace({
    contracts: {
      needs: [],
      'index.ts': code`
        export class Store {
          list() {}
          put() {}
        }
      `,
    },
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
  writeFiles(root, { 'rolesplit.config.json': { decorators: ['log'] } });
  expect(byPackage(await migrate(root, { roles: { Reader: ['list'] } }))).toEqual({
    plain: 'Reader',
    recorded: 'decorator-metadata',
  });
});

test('a consumer gets no dependency that its package does not declare', async () => {
  const closes = (name) =>
    code`
      import type { Store } from '@shop/contracts';
      export const f = (${name}: Store) => ${name}.close();
    `;
  const root = makeWorkspace({
    base: {
      needs: [],
      'index.ts': code`
        export interface Closer {
          close(): void;
        }
      `,
    },
    contracts: {
      needs: ['base'],
      'index.ts': code`
        import type { Closer } from '@shop/base';
        ${STORE.replace('Store {', 'Store extends Closer {')}
      `,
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
    ...ALL_NARROWED,
    billing: 'published',
  });
});

test("--keep-public keeps all that a package's users can read", async () => {
  const project = makeProject({
    'package.json': { name: 'kv', version: '1.0.0' },
    'use.ts': code`
      import { Store } from './store';
      export declare const a: Store;
      declare const b: Store;
      export class Client {
        constructor(
          private c: Store,
          private d: Store,
        ) {
          [a, b, c, d].map((one) => one.list());
        }
        get store() {
          return this.c;
        }
      }
      class Hidden {
        constructor(public e: Store) {
          e.list();
        }
      }
      export const make = () => new Hidden(a);
    `,
  });
  expect(outcomes(await migrate(project, { keepPublic: true }))).toEqual({
    a: 'published',
    b: 'Reader',
    c: 'published',
    d: 'Reader',
    e: 'published',
  });
});
