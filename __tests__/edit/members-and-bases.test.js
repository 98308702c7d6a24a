// Aggregates of many shapes are split: generic, merged, weak, branded, or with bases.
import { expectSplit } from '../support/expectations.js';
import { IMPORT, STORE } from '../support/scratch.js';

const READS = `export const f = (a: Store) => a.list();\n`;

const withBase = (base, name) => `${base}\n${STORE.replace('Store {', `Store extends ${name} {`)}`;

test('a role takes only the type parameters that it needs', () =>
  expectSplit({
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
  }));

test('accessors, computed members and signatures', () =>
  expectSplit({
    files: {
      'store.ts': `export interface Store {\n  get name(): string;\n  set name(value: string);\n  [Symbol.iterator](): Iterator<string>;\n  (id: string): string;\n  [at: number]: string;\n  close(): void;\n}\n`,
      'use.ts': `${IMPORT}export function f(a: Store, b: Store, c: Store, d: Store, n: number) { a.name = 'x'; return [...b, c('k'), d[n]]; }\n`,
    },
    roles: { Named: ['name'], Listed: ['[Symbol.iterator]', '[number]'], Called: ['()', 'close'] },
    sites: { a: 'Named', b: 'Listed', c: 'Called', d: 'Listed' },
    has: { 'store.ts': ['Named {\n  get name(): string;\n  set name(value: string);\n}'] },
  }));

test('a weak type', () =>
  expectSplit({
    files: {
      'store.ts': `export interface Store {\n  list(): void;\n  onOpen?(): void;\n}\n`,
      'use.ts': `${IMPORT}export const f = (a: Store) => a.onOpen?.();\n`,
    },
    roles: { Hooks: ['onOpen'] },
    sites: { a: 'weak-type' },
  }));

test('a weak type that a site further on makes strong', () =>
  expectSplit({
    files: {
      'store.ts': `export interface Store {\n  list(): void;\n  put(): void;\n  onOpen?(): void;\n}\n`,
      'use.ts': `${IMPORT}const idle = (c: Store) => Boolean(c);\nexport const f = (a: Store) => [a.onOpen, idle(a)];\nexport const g = (b: Store) => [b.list, idle(b)];\n`,
    },
    roles: { Hooks: ['onOpen'], Reader: ['list'] },
    sites: { a: 'Hooks & Reader', b: 'Reader', c: 'Reader' },
  }));

test('a method that returns this', () =>
  expectSplit({
    files: {
      'store.ts': STORE.replace('watch(listener: () => void): void', 'watch(): this'),
      'use.ts': `${IMPORT}export const f = (a: Store) => a.watch().list();\n`,
    },
    sites: { a: 'Reader & Monitor' },
  }));

test('a brand goes into every role', () =>
  expectSplit({
    files: {
      'store.ts': STORE.replace('{\n', '{\n  _serviceBrand: undefined;\n'),
      'use.ts': IMPORT + READS,
    },
    has: { 'store.ts': ['Reader {\n  _serviceBrand', 'Monitor {\n  _serviceBrand', 'Monitor {}'] },
  }));

test('a base from another file', () =>
  expectSplit({
    files: {
      'base.ts': 'export interface Closer<T> { close(why: T): void }\n',
      'store.ts': withBase(`import { Closer } from './base';`, 'Closer<string>'),
      'use.ts': `${IMPORT}export const f = (a: Store) => { a.list(); a.close(''); };\n`,
    },
    sites: { a: 'Reader & Closer' },
    has: { 'use.ts': [`import { Closer } from './base';`, 'a: Reader & Closer<string>'] },
  }));

test('a base from a module that the file imports already, on a line that must not change', () =>
  expectSplit({
    files: {
      'base.ts': 'export interface Closer { close(): void }\nexport const n = 1;\n',
      'store.ts': withBase(`import { Closer } from './base';`, 'Closer'),
      'use.ts': `import { n } from './base';\n${IMPORT}export const f = (a: Store) => [n, a.close()];\n`,
    },
    sites: { a: 'Closer' },
    has: {
      'use.ts': [`import { n } from './base';\nimport type { Closer } from './base';\nexport`],
    },
  }));

test('a base that is not exported', () =>
  expectSplit({
    files: {
      'store.ts': withBase('interface Closer { close(): void }', 'Closer'),
      'use.ts': `${IMPORT}export const f = (a: Store) => a.close();\n`,
    },
    sites: { a: 'role-unreachable' },
  }));

test('an inherited member in a role', () =>
  expectSplit({
    files: {
      'store.ts': withBase('interface Base { open(): void; close(): void }', 'Base'),
      'use.ts': `${IMPORT}export const f = (a: Store) => { a.close(); a.stats(); };\n`,
    },
    roles: { Closer: ['close', 'stats'] },
    sites: { a: 'Closer' },
    has: { 'store.ts': [`Closer extends Pick<Base, 'close'> {`] },
  }));

test('a refined member stays declared on the aggregate', () =>
  expectSplit({
    files: {
      'store.ts': withBase('export interface Source { list(): unknown }', 'Source'),
      'use.ts': IMPORT + READS,
    },
    has: { 'store.ts': ['Monitor {\n  list(): string[];\n}', '@deprecated'] },
  }));

test('merged declarations', () =>
  expectSplit({
    files: {
      'store.ts': `${STORE.replace('  stats(): number;\n', '')}export interface Store {\n  stats(): number;\n}\n`,
      'use.ts': IMPORT + READS,
    },
    has: { 'store.ts': ['Monitor {\n  watch(listener: () => void): void;\n  stats(): number;\n}'] },
  }));

test('overloads of merged declarations keep their priority', () =>
  expectSplit({
    files: {
      'store.ts': `${STORE}export interface Store { get(id: string): 'later' }\nexport const later = (open: () => Store): 'later' => open().get('k');\n`,
      'use.ts': IMPORT + READS,
    },
    has: { 'store.ts': [`Reader {\n  get(id: string): 'later';\n  get(id: string): string;`] },
  }));

test("the aggregate's own signatures", () =>
  expectSplit({
    files: {
      'store.ts': STORE.replace('put(id: string', 'put(b: Store'),
      'use.ts': IMPORT + READS,
    },
    sites: { a: 'Reader', b: 'aggregate-member' },
  }));

test('an alias of an intersection', () =>
  expectSplit({
    files: {
      'store.ts': `export interface Named { name: string }\n${STORE.replace('interface Store', 'type Store = Named &')}`,
      'use.ts': `${IMPORT}export const f = (a: Store | undefined) => a?.get(a.name);\n`,
    },
    sites: { a: 'Reader & Named' },
    has: {
      'store.ts': ['export type Reader = {', 'type Store = Named & Reader & Writer & Monitor\n'],
      'use.ts': ['(Reader & Named) | undefined'],
    },
  }));
