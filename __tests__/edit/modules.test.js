// Roles are declared, exported and imported in the way that the aggregate is.
import { expectSplit } from '../support/expectations.js';
import { IMPORT, STORE } from '../support/scratch.js';

const READS = `export const f = (a: Store) => a.list();\n`;

test('an import alias in a dotted namespace of a script', () =>
  expectSplit({
    files: {
      'store.ts': `namespace App.Data {\n${STORE}}\n`,
      'use.ts': `namespace App.Ui {\n  import Store = App.Data.Store;\n  ${READS}}\n`,
    },
    has: { 'use.ts': ['App.Ui {\n  export const f = (a: App.Data.Reader)'] },
  }));

test('a member from a module augmentation', () =>
  expectSplit({
    files: {
      'more.ts': `export {};\ndeclare module './store' {\n  interface Store { compact(): void }\n}\n`,
      'use.ts': `${IMPORT}${READS}export const g = (b: Store) => b.compact();\n`,
    },
    sites: { a: 'Reader', b: 'member-in-no-role' },
  }));

test('a namespace, through an import alias', () =>
  expectSplit({
    files: {
      'store.ts': `export namespace Data {\n${STORE.replace(/^(?=.)/gm, '  ')}}\n`,
      'use.ts': `import { Data } from './store';\nimport Store = Data.Store;\n${READS}`,
    },
    has: {
      'store.ts': ['  export interface Reader {\n    get('],
      'use.ts': [`'./store';\nexport const f = (a: Data.Reader)`],
    },
  }));

test('a global in a declaration file', () =>
  expectSplit({
    files: { 'store.ts': null, 'store.d.ts': STORE.replace('export', 'declare'), 'use.ts': READS },
    has: { 'store.d.ts': ['declare interface Reader {'] },
  }));

test('a default export, through a barrel', () =>
  expectSplit({
    files: {
      'store.ts': STORE.replace('export', 'export default'),
      'index.ts': `export type { default } from './store';\n`,
      'use.ts': `import type Store from './index';\n${READS}`,
    },
    has: {
      'index.ts': ['{ default, Monitor, Reader, Writer }'],
      'use.ts': [`import type { Reader } from './index';`],
    },
  }));

test('an export list in the same file', () =>
  expectSplit({
    files: {
      'store.ts': `${STORE.replace('export ', '')}export type { Store };\n`,
      'use.ts': IMPORT + READS,
    },
    has: {
      'store.ts': ['\ninterface Writer {', 'export type { Monitor, Reader, Store, Writer };'],
    },
  }));

test('a token of the same name, under isolatedModules', () =>
  expectSplit({
    options: { isolatedModules: true },
    files: {
      'store.ts': `export const Store = Symbol();\n${STORE}`,
      'index.ts': `export { Store } from './store';\n`,
      'use.ts': `import { Store } from './index';\n${READS}export const token = Store;\n`,
    },
    has: {
      'index.ts': [`export type { Monitor, Reader, Writer } from './store';`],
      'use.ts': ['{ type Reader, Store }'],
      'store.ts': ['}\n\nexport const Store = Symbol();\n/** @dep'],
    },
  }));

test('types in JSDoc', () =>
  expectSplit({
    options: { allowJs: true, checkJs: true },
    files: {
      'use.ts': `${IMPORT}import { direct } from './old';\n${READS}export const g = (b: Store) => direct(b);\n`,
      'old.js': `/** @typedef {import('./store').Store} Db */\n/** @param {Db} c See {@link Db}. */\nexport function aliased(c) {}\n/** @param {import('./store').Store=} d */\nexport function direct(d) {}\n`,
    },
    sites: { a: 'Reader', b: 'jsdoc', c: 'jsdoc', d: 'jsdoc' },
  }));

test('a namesake', () =>
  expectSplit({
    type: 'store.ts#Store',
    files: {
      'use.ts': IMPORT + READS,
      'other.ts': `${STORE}export const g = (b: Store) => b.list();\n`,
    },
  }));

test("a dependency's type", () =>
  expectSplit({
    files: {
      'store.ts': null,
      'node_modules/vendor/index.d.ts': STORE,
      'use.ts': `import type { Store } from 'vendor';\n${READS}`,
    },
    has: {
      'store-roles.ts': [
        `import type { Store } from 'vendor';\n\nexport type Reader = Pick<Store, 'get' | 'list'>;`,
      ],
      'use.ts': [`import type { Reader } from './store-roles';\nexport`],
    },
  }));

test('roles in a module of their own', () =>
  expectSplit({
    module: 'roles/index.ts',
    files: {
      'item.ts': 'export type Item = string;\n',
      'store.ts': `import type { Item } from './item.js';\n\nexport type Id = string;\n${STORE.replace('get(id: string): string', 'get(id: Id): Item')}`,
      'use.ts': `import type { Store } from './store.js';\n${READS}`,
    },
    has: {
      'roles/index.ts': [
        `import type { Id } from '../store.js';\nimport type { Item } from '../item.js';\n\nexport interface Reader {`,
      ],
      'store.ts': [
        `import type { Monitor, Reader, Writer } from './roles/index.js';\n\nexport type { Monitor, Reader, Writer } from './roles/index.js';`,
      ],
      'use.ts': [`import type { Reader } from './roles/index.js';\nexport`],
    },
  }));
