// Roles are declared, exported and imported in the way that the aggregate is.
import { code, fragment } from '../support/code.js';
import { expectSplit } from '../support/expectations.js';
import { STORE, USE } from '../support/scratch.js';

test('a script names a role by its dotted namespace, in place of an import alias', () =>
  expectSplit({
    files: {
      'store.ts': code`
        namespace App.Data {
          ${STORE}
        }
      `,
      'use.ts': code`
        namespace App.Ui {
          import Store = App.Data.Store;
          export const f = (a: Store) => a.list();
        }
      `,
    },
    has: { 'use.ts': ['App.Ui {\n  export const f = (a: App.Data.Reader)'] },
  }));

test('a site is kept if it uses a member from a module augmentation', () =>
  expectSplit({
    files: {
      'more.ts': code`
        export {};
        declare module './store' {
          interface Store {
            compact(): void;
          }
        }
      `,
      'use.ts': code`
        import { Store } from './store';
        export const f = (a: Store) => a.list();
        export const g = (b: Store) => b.compact();
      `,
    },
    sites: { a: 'Reader', b: 'member-in-no-role' },
  }));

test('roles are declared in the namespace of the aggregate', () =>
  expectSplit({
    files: {
      'store.ts': code`
        export namespace Data {
          ${STORE}
        }
      `,
      'use.ts': code`
        import { Data } from './store';
        import Store = Data.Store;
        export const f = (a: Store) => a.list();
      `,
    },
    has: {
      'store.ts': ['  export interface Reader {\n    get('],
      'use.ts': [`'./store';\nexport const f = (a: Data.Reader)`],
    },
  }));

test('a global in a declaration file gets global roles', () =>
  expectSplit({
    files: {
      'store.ts': null,
      'store.d.ts': STORE.replace('export', 'declare'),
      'use.ts': 'export const f = (a: Store) => a.list();\n',
    },
    has: { 'store.d.ts': ['declare interface Reader {'] },
  }));

test('a barrel that passes on a default export also exports the roles', () =>
  expectSplit({
    files: {
      'store.ts': STORE.replace('export', 'export default'),
      'index.ts': `export type { default } from './store';\n`,
      'use.ts': code`
        import type Store from './index';
        export const f = (a: Store) => a.list();
      `,
    },
    has: {
      'index.ts': ['{ default, Monitor, Reader, Writer }'],
      'use.ts': [`import type { Reader } from './index';`],
    },
  }));

test('roles join the export list that exports the aggregate', () =>
  expectSplit({
    files: {
      'store.ts': code`
        ${STORE.replace('export ', '')}
        export type { Store };
      `,
      'use.ts': USE,
    },
    has: {
      'store.ts': ['\ninterface Writer {', 'export type { Monitor, Reader, Store, Writer };'],
    },
  }));

test('a token of the same name stays imported and exported under isolatedModules', () =>
  expectSplit({
    options: { isolatedModules: true },
    files: {
      'store.ts': code`
        export const Store = Symbol();
        ${STORE}
      `,
      'index.ts': `export { Store } from './store';\n`,
      'use.ts': code`
        import { Store } from './index';
        export const f = (a: Store) => a.list();
        export const token = Store;
      `,
    },
    has: {
      'index.ts': [`export type { Monitor, Reader, Writer } from './store';`],
      'use.ts': ['{ type Reader, Store }'],
      'store.ts': [
        fragment`
          }

          export const Store = Symbol();
          /** @dep
        `,
      ],
    },
  }));

test('sites in JSDoc are kept, and so are the sites that flow to them', () =>
  expectSplit({
    options: { allowJs: true, checkJs: true },
    files: {
      'use.ts': code`
        import { Store } from './store';
        import { direct } from './old';
        export const f = (a: Store) => a.list();
        export const g = (b: Store) => direct(b);
      `,
      'old.js': code`
        /** @typedef {import('./store').Store} Db */
        /** @param {Db} c See {@link Db}. */
        export function aliased(c) {}
        /** @param {import('./store').Store=} d */
        export function direct(d) {}
      `,
    },
    sites: { a: 'Reader', b: 'jsdoc', c: 'jsdoc', d: 'jsdoc' },
  }));

test('another type of the same name is left alone', () =>
  expectSplit({
    type: 'store.ts#Store',
    files: {
      'use.ts': USE,
      'other.ts': code`
        ${STORE}
        export const g = (b: Store) => b.list();
      `,
    },
  }));

test("a dependency's type gets its roles in a new module", () =>
  expectSplit({
    files: {
      'store.ts': null,
      'node_modules/vendor/index.d.ts': STORE,
      'use.ts': code`
        import type { Store } from 'vendor';
        export const f = (a: Store) => a.list();
      `,
    },
    has: {
      'store-roles.ts': [
        fragment`
          import type { Store } from 'vendor';

          export type Reader = Pick<Store, 'get' | 'list'>;
        `,
      ],
      'use.ts': [`import type { Reader } from './store-roles';\nexport`],
    },
  }));

test('roles can go in a module of their own, which imports what they need', () =>
  expectSplit({
    module: 'roles/index.ts',
    files: {
      'item.ts': 'export type Item = string;\n',
      'store.ts': code`
        import type { Item } from './item.js';

        export type Id = string;
        ${STORE.replace('get(id: string): string', 'get(id: Id): Item')}
      `,
      'use.ts': code`
        import type { Store } from './store.js';
        export const f = (a: Store) => a.list();
      `,
    },
    has: {
      'roles/index.ts': [
        fragment`
          import type { Id } from '../store.js';
          import type { Item } from '../item.js';

          export interface Reader {
        `,
      ],
      'store.ts': [
        fragment`
          import type { Monitor, Reader, Writer } from './roles/index.js';

          export type { Monitor, Reader, Writer } from './roles/index.js';
        `,
      ],
      'use.ts': [`import type { Reader } from './roles/index.js';\nexport`],
    },
  }));
