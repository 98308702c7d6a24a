import {
  IMPORT,
  makeProject,
  migrate,
  outcomes,
  read,
  STORE,
  tree,
  tsc,
} from './support/migrate.js';

const READS = `export const f = (a: Store) => a.list();\n`;
const withBase = (base, name) => `${base}\n${STORE.replace('Store {', `Store extends ${name} {`)}`;

/** Each case: the files, what becomes of the sites, and text that the result must have. */
const CASES = {
  'a role takes only the type parameters that it needs': {
    files: {
      'store.ts': `export interface Store<T extends { id: K }, K = string> {\n  get(id: K): T;\n  list(): T[];\n  put(id: K): void;\n  remove<T>(id: K, why: T): void;\n  watch(): void;\n  stats(): number;\n}\n`,
      'use.ts': `${IMPORT}export function f(a: Store<{ id: string }>, b: Store<{ id: 1 }, 1>, c: Store<{ id: string }>) { a.list(); b.put(1); c.stats(); }\n`,
    },
    sites: { a: 'Reader', b: 'Writer', c: 'Monitor' },
    has: {
      'store.ts': [
        'Reader<T extends { id: K }, K = string> {',
        'Writer<K = string> {',
        'Monitor {',
        'extends Reader<T, K>, Writer<K>, Monitor',
      ],
      'use.ts': ['a: Reader<{ id: string }>, b: Writer<1>, c: Monitor)'],
    },
  },
  'accessors, computed members and signatures': {
    files: {
      'store.ts': `export interface Store {\n  get name(): string;\n  set name(value: string);\n  [Symbol.iterator](): Iterator<string>;\n  (id: string): string;\n  [at: number]: string;\n  close(): void;\n}\n`,
      'use.ts': `${IMPORT}export function f(a: Store, b: Store, c: Store, d: Store, n: number) { a.name = 'x'; return [...b, c('k'), d[n]]; }\n`,
    },
    roles: { Named: ['name'], Listed: ['[Symbol.iterator]', '[number]'], Called: ['()', 'close'] },
    sites: { a: 'Named', b: 'Listed', c: 'Called', d: 'Listed' },
    has: { 'store.ts': ['Named {\n  get name(): string;\n  set name(value: string);\n}'] },
  },
  'a weak type': {
    files: {
      'store.ts': `export interface Store {\n  list(): void;\n  onOpen?(): void;\n}\n`,
      'use.ts': `${IMPORT}export const f = (a: Store) => a.onOpen?.();\n`,
    },
    roles: { Hooks: ['onOpen'] },
    sites: { a: 'weak-type' },
  },
  'a weak type that a site further on makes strong': {
    files: {
      'store.ts': `export interface Store {\n  list(): void;\n  put(): void;\n  onOpen?(): void;\n}\n`,
      'use.ts': `${IMPORT}const idle = (c: Store) => Boolean(c);\nexport const f = (a: Store) => [a.onOpen, idle(a)];\nexport const g = (b: Store) => [b.list, idle(b)];\n`,
    },
    roles: { Hooks: ['onOpen'], Reader: ['list'] },
    sites: { a: 'Hooks & Reader', b: 'Reader', c: 'Reader' },
  },
  'a method that returns this': {
    files: {
      'store.ts': STORE.replace('watch(listener: () => void): void', 'watch(): this'),
      'use.ts': `${IMPORT}export const f = (a: Store) => a.watch().list();\n`,
    },
    sites: { a: 'Reader & Monitor' },
  },
  'a brand goes into every role': {
    files: {
      'store.ts': STORE.replace('{\n', '{\n  _serviceBrand: undefined;\n'),
      'use.ts': IMPORT + READS,
    },
    has: { 'store.ts': ['Reader {\n  _serviceBrand', 'Monitor {\n  _serviceBrand', 'Monitor {}'] },
  },
  'a base from another file': {
    files: {
      'base.ts': 'export interface Closer<T> { close(why: T): void }\n',
      'store.ts': withBase(`import { Closer } from './base';`, 'Closer<string>'),
      'use.ts': `${IMPORT}export const f = (a: Store) => { a.list(); a.close(''); };\n`,
    },
    sites: { a: 'Reader & Closer' },
    has: { 'use.ts': [`import { Closer } from './base';`, 'a: Reader & Closer<string>'] },
  },
  'a base from a module that the file imports already, on a line that must not change': {
    files: {
      'base.ts': 'export interface Closer { close(): void }\nexport const n = 1;\n',
      'store.ts': withBase(`import { Closer } from './base';`, 'Closer'),
      'use.ts': `import { n } from './base';\n${IMPORT}export const f = (a: Store) => [n, a.close()];\n`,
    },
    sites: { a: 'Closer' },
    has: {
      'use.ts': [`import { n } from './base';\nimport type { Closer } from './base';\nexport`],
    },
  },
  'a base that is not exported': {
    files: {
      'store.ts': withBase('interface Closer { close(): void }', 'Closer'),
      'use.ts': `${IMPORT}export const f = (a: Store) => a.close();\n`,
    },
    sites: { a: 'role-unreachable' },
  },
  'an inherited member in a role': {
    files: {
      'store.ts': withBase('interface Base { open(): void; close(): void }', 'Base'),
      'use.ts': `${IMPORT}export const f = (a: Store) => { a.close(); a.stats(); };\n`,
    },
    roles: { Closer: ['close', 'stats'] },
    sites: { a: 'Closer' },
    has: { 'store.ts': [`Closer extends Pick<Base, 'close'> {`] },
  },
  'a refined member stays declared on the aggregate': {
    files: {
      'store.ts': withBase('export interface Source { list(): unknown }', 'Source'),
      'use.ts': IMPORT + READS,
    },
    has: { 'store.ts': ['Monitor {\n  list(): string[];\n}', '@deprecated'] },
  },
  'merged declarations': {
    files: {
      'store.ts': `${STORE.replace('  stats(): number;\n', '')}export interface Store {\n  stats(): number;\n}\n`,
      'use.ts': IMPORT + READS,
    },
    has: { 'store.ts': ['Monitor {\n  watch(listener: () => void): void;\n  stats(): number;\n}'] },
  },
  'overloads of merged declarations keep their priority': {
    files: {
      'store.ts': `${STORE}export interface Store { get(id: string): 'later' }\nexport const later = (open: () => Store): 'later' => open().get('k');\n`,
      'use.ts': IMPORT + READS,
    },
    has: { 'store.ts': [`Reader {\n  get(id: string): 'later';\n  get(id: string): string;`] },
  },
  'a getter with a private setter': {
    files: {
      'store.ts':
        'export class Store {\n  get list() { return () => 1; }\n  private set list(_) {}\n  put() {}\n}\n',
      'use.ts': IMPORT + READS,
    },
    roles: { Reader: ['list'] },
    has: { 'store.ts': ['Reader {\n  readonly list: () => number;\n}'] },
  },
  'an import alias in a dotted namespace of a script': {
    files: {
      'store.ts': `namespace App.Data {\n${STORE}}\n`,
      'use.ts': `namespace App.Ui {\n  import Store = App.Data.Store;\n  ${READS}}\n`,
    },
    has: { 'use.ts': ['App.Ui {\n  export const f = (a: App.Data.Reader)'] },
  },
  'a member from a module augmentation': {
    files: {
      'more.ts': `export {};\ndeclare module './store' {\n  interface Store { compact(): void }\n}\n`,
      'use.ts': `${IMPORT}${READS}export const g = (b: Store) => b.compact();\n`,
    },
    sites: { a: 'Reader', b: 'member-in-no-role' },
  },
  'a namespace, through an import alias': {
    files: {
      'store.ts': `export namespace Data {\n${STORE.replace(/^(?=.)/gm, '  ')}}\n`,
      'use.ts': `import { Data } from './store';\nimport Store = Data.Store;\n${READS}`,
    },
    has: {
      'store.ts': ['  export interface Reader {\n    get('],
      'use.ts': [`'./store';\nexport const f = (a: Data.Reader)`],
    },
  },
  'a global in a declaration file': {
    files: { 'store.ts': null, 'store.d.ts': STORE.replace('export', 'declare'), 'use.ts': READS },
    has: { 'store.d.ts': ['declare interface Reader {'] },
  },
  'a default export, through a barrel': {
    files: {
      'store.ts': STORE.replace('export', 'export default'),
      'index.ts': `export type { default } from './store';\n`,
      'use.ts': `import type Store from './index';\n${READS}`,
    },
    has: {
      'index.ts': ['{ default, Monitor, Reader, Writer }'],
      'use.ts': [`import type { Reader } from './index';`],
    },
  },
  'an export list in the same file': {
    files: {
      'store.ts': `${STORE.replace('export ', '')}export type { Store };\n`,
      'use.ts': IMPORT + READS,
    },
    has: {
      'store.ts': ['\ninterface Writer {', 'export type { Monitor, Reader, Store, Writer };'],
    },
  },
  'a token of the same name, under isolatedModules': {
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
  },
  'types in JSDoc': {
    options: { allowJs: true, checkJs: true },
    files: {
      'use.ts': `${IMPORT}import { direct } from './old';\n${READS}export const g = (b: Store) => direct(b);\n`,
      'old.js': `/** @typedef {import('./store').Store} Db */\n/** @param {Db} c See {@link Db}. */\nexport function aliased(c) {}\n/** @param {import('./store').Store=} d */\nexport function direct(d) {}\n`,
    },
    sites: { a: 'Reader', b: 'jsdoc', c: 'jsdoc', d: 'jsdoc' },
  },
  'a namesake': {
    type: 'store.ts#Store',
    files: {
      'use.ts': IMPORT + READS,
      'other.ts': `${STORE}export const g = (b: Store) => b.list();\n`,
    },
  },
  "the aggregate's own signatures": {
    files: {
      'store.ts': STORE.replace('put(id: string', 'put(b: Store'),
      'use.ts': IMPORT + READS,
    },
    sites: { a: 'Reader', b: 'aggregate-member' },
  },
  'an alias of an intersection': {
    files: {
      'store.ts': `export interface Named { name: string }\n${STORE.replace('interface Store', 'type Store = Named &')}`,
      'use.ts': `${IMPORT}export const f = (a: Store | undefined) => a?.get(a.name);\n`,
    },
    sites: { a: 'Reader & Named' },
    has: {
      'store.ts': ['export type Reader = {', 'type Store = Named & Reader & Writer & Monitor\n'],
      'use.ts': ['(Reader & Named) | undefined'],
    },
  },
  "a dependency's type": {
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
  },
  'roles in a module of their own': {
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
  },
  'a subclass or another instance that needs a private member': {
    files: {
      'store.ts': `export class Store {\n  private n = 0;\n  list() { return [this.n]; }\n  put() {}\n  static peek(b: Store) { return b.n; }\n}\n`,
      'use.ts': IMPORT + READS,
    },
    roles: { Reader: ['list'] },
    sites: { a: 'Reader', b: 'non-public-member' },
    has: {
      'store.ts': ['Reader {\n  list(): number[];\n}', 'export class Store implements Reader {'],
    },
  },
  'a class whose inferred types come from a file that it does not import': {
    files: {
      'event.ts': 'export interface Event<T> { value: T }\n',
      'emitter.ts': `import { Event } from './event';\nexport declare const event: Event<string>;\n`,
      'store.ts': `import { event } from './emitter';\nexport class Store {\n  list() { return event; }\n  put() {}\n}\n`,
      'use.ts': IMPORT + READS,
    },
    roles: { Reader: ['list'] },
    has: { 'store.ts': [`list: Store['list'];`] },
  },
};

test.each(Object.keys(CASES))('%s', async (title) => {
  const { files, options, sites = { a: 'Reader' }, has = {}, ...rest } = CASES[title];
  const project = makeProject(files, { noUnusedLocals: true, noEmit: true, ...options });
  expect(outcomes(await migrate(project, rest))).toEqual(sites);
  for (const [file, texts] of Object.entries(has)) {
    for (const text of texts) {
      expect(read(project, file)).toContain(text);
    }
  }
  expect(tsc(project)).toEqual({ status: 0, output: '' });
  const once = tree(project);
  await migrate(project, rest);
  expect(tree(project)).toEqual(once);
});

describe('old projects', () => {
  const legacy = (version, files, compilerOptions) =>
    makeProject({
      'tsconfig.json': { compilerOptions: { lib: ['es5'], ...compilerOptions } },
      'node_modules/typescript/package.json': { version },
      ...files,
    });

  test('ES5, CommonJS, baseUrl and import = are verified natively', async () => {
    const project = legacy(
      '4.9.5',
      {
        'app/use.ts': `import data = require('store');\nexport function f(a: data.Store = null, x?) { a.list(); }\n`,
      },
      { target: 'es5', baseUrl: '.' },
    );
    expect((await migrate(project)).verifiedWith).toBe('native');
    expect(read(project, 'app/use.ts')).toContain('a: data.Reader = null');
  });

  test("the installed version's defaults apply", async () => {
    // Before 6.0, a variable without a type is `any`; from 6.0 on, `strict` tracks what is put in it.
    const files = {
      'use.ts': `${IMPORT}export function f(a: Store) { let x; x = a; x.list(); }\n`,
    };
    expect(outcomes(await migrate(legacy('5.9.3', files)))).toEqual({ a: 'escapes-as-any' });
    expect(outcomes(await migrate(legacy('6.0.3', files)))).toEqual({ a: 'Reader' });
  });

  test('before 4.5, a type is imported by a statement of its own', async () => {
    const project = legacy(
      '4.2.4',
      {
        'store.ts': `export const Store = 1;\n${STORE}`,
        'use.ts': `${IMPORT}${READS}export const token = Store;\n`,
      },
      { isolatedModules: true },
    );
    await migrate(project);
    expect(read(project, 'use.ts')).toContain(`${IMPORT}import type { Reader } from './store';\n`);
  });
});
