// Aggregates of many shapes are split: generic, merged, weak, branded, or with bases.
import { code, fragment } from '../support/code.js';
import { expectSplit } from '../support/expectations.js';
import { STORE, USE } from '../support/scratch.js';

/** `STORE` with the base `name`, which the line `base` declares or imports. */
const withBase = (base, name) => code`
  ${base}
  ${STORE.replace('Store {', `Store extends ${name} {`)}
`;

test('a role takes only the type parameters that it needs', () =>
  expectSplit({
    files: {
      'store.ts': code`
        export interface Store<T extends { id: K }, K = string> {
          get(id: K): T;
          list(): T[];
          put(id: K): void;
          remove<T>(id: K, why: T): void;
          watch(): void;
          stats(): number;
        }
      `,
      'use.ts': code`
        import { Store } from './store';
        export function f(
          a: Store<{ id: string }>,
          b: Store<{ id: 1 }, 1>,
          c: Store<{ id: string }>,
        ) {
          a.list();
          b.put(1);
          c.stats();
        }
      `,
    },
    sites: { a: 'Reader', b: 'Writer', c: 'Monitor' },
    has: {
      'store.ts': [
        'Reader<T extends { id: K }, K = string> {',
        'Writer<K = string> {',
        'Monitor {',
        'extends Reader<T, K>, Writer<K>, Monitor',
      ],
      'use.ts': [
        fragment`
          export function f(
            a: Reader<{ id: string }>,
            b: Writer<1>,
            c: Monitor,
          )
        `,
      ],
    },
  }));

test('accessors, computed members and signatures can go in roles', () =>
  expectSplit({
    files: {
      'store.ts': code`
        export interface Store {
          get name(): string;
          set name(value: string);
          [Symbol.iterator](): Iterator<string>;
          (id: string): string;
          [at: number]: string;
          close(): void;
        }
      `,
      'use.ts': code`
        import { Store } from './store';
        export function f(a: Store, b: Store, c: Store, d: Store, n: number) {
          a.name = 'x';
          return [...b, c('k'), d[n]];
        }
      `,
    },
    roles: { Named: ['name'], Listed: ['[Symbol.iterator]', '[number]'], Called: ['()', 'close'] },
    sites: { a: 'Named', b: 'Listed', c: 'Called', d: 'Listed' },
    has: {
      'store.ts': [
        fragment`
          Named {
            get name(): string;
            set name(value: string);
          }
        `,
      ],
    },
  }));

test('a site is kept if its role would have only optional members', () =>
  expectSplit({
    files: {
      'store.ts': code`
        export interface Store {
          list(): void;
          onOpen?(): void;
        }
      `,
      'use.ts': code`
        import { Store } from './store';
        export const f = (a: Store) => a.onOpen?.();
      `,
    },
    roles: { Hooks: ['onOpen'] },
    sites: { a: 'weak-type' },
  }));

test('a site narrows if a site further on adds a required member to its weak role', () =>
  expectSplit({
    files: {
      'store.ts': code`
        export interface Store {
          list(): void;
          put(): void;
          onOpen?(): void;
        }
      `,
      'use.ts': code`
        import { Store } from './store';
        const idle = (c: Store) => Boolean(c);
        export const f = (a: Store) => [a.onOpen, idle(a)];
        export const g = (b: Store) => [b.list, idle(b)];
      `,
    },
    roles: { Hooks: ['onOpen'], Reader: ['list'] },
    sites: { a: 'Hooks & Reader', b: 'Reader', c: 'Reader' },
  }));

test('a member that is read from a returned `this` counts', () =>
  expectSplit({
    files: {
      'store.ts': STORE.replace('watch(listener: () => void): void', 'watch(): this'),
      'use.ts': code`
        import { Store } from './store';
        export const f = (a: Store) => a.watch().list();
      `,
    },
    sites: { a: 'Reader & Monitor' },
  }));

test('a brand goes into every role', () =>
  expectSplit({
    files: {
      'store.ts': STORE.replace('{\n', '{\n  _serviceBrand: undefined;\n'),
      'use.ts': USE,
    },
    has: { 'store.ts': ['Reader {\n  _serviceBrand', 'Monitor {\n  _serviceBrand', 'Monitor {}'] },
  }));

test('a site that uses a base from another file imports that base', () =>
  expectSplit({
    files: {
      'base.ts': code`
        export interface Closer<T> {
          close(why: T): void;
        }
      `,
      'store.ts': withBase(`import { Closer } from './base';`, 'Closer<string>'),
      'use.ts': code`
        import { Store } from './store';
        export const f = (a: Store) => {
          a.list();
          a.close('');
        };
      `,
    },
    sites: { a: 'Reader & Closer' },
    has: { 'use.ts': [`import { Closer } from './base';`, 'a: Reader & Closer<string>'] },
  }));

test('a base gets an import of its own if the existing import must not change', () =>
  expectSplit({
    files: {
      'base.ts': code`
        export interface Closer {
          close(): void;
        }
        export const n = 1;
      `,
      'store.ts': withBase(`import { Closer } from './base';`, 'Closer'),
      'use.ts': code`
        import { n } from './base';
        import { Store } from './store';
        export const f = (a: Store) => [n, a.close()];
      `,
    },
    sites: { a: 'Closer' },
    has: {
      'use.ts': [
        fragment`
          import { n } from './base';
          import type { Closer } from './base';
          export
        `,
      ],
    },
  }));

test('a site is kept if it needs a base that is not exported', () =>
  expectSplit({
    files: {
      'store.ts': withBase('interface Closer { close(): void }', 'Closer'),
      'use.ts': code`
        import { Store } from './store';
        export const f = (a: Store) => a.close();
      `,
    },
    sites: { a: 'role-unreachable' },
  }));

test('a role picks an inherited member from its base', () =>
  expectSplit({
    files: {
      'store.ts': code`
        interface Base {
          open(): void;
          close(): void;
        }
        ${STORE.replace('Store {', 'Store extends Base {')}
      `,
      'use.ts': code`
        import { Store } from './store';
        export const f = (a: Store) => {
          a.close();
          a.stats();
        };
      `,
    },
    roles: { Closer: ['close', 'stats'] },
    sites: { a: 'Closer' },
    has: { 'store.ts': [`Closer extends Pick<Base, 'close'> {`] },
  }));

test('a refined member stays declared on the aggregate', () =>
  expectSplit({
    files: {
      'store.ts': withBase('export interface Source { list(): unknown }', 'Source'),
      'use.ts': USE,
    },
    has: {
      'store.ts': [
        fragment`
          Monitor {
            list(): string[];
          }
        `,
        '@deprecated',
      ],
    },
  }));

test('a role takes members from merged declarations', () =>
  expectSplit({
    files: {
      'store.ts': code`
        ${STORE.replace('  stats(): number;\n', '')}
        export interface Store {
          stats(): number;
        }
      `,
      'use.ts': USE,
    },
    has: {
      'store.ts': [
        fragment`
          Monitor {
            watch(listener: () => void): void;
            stats(): number;
          }
        `,
      ],
    },
  }));

test('overloads of merged declarations keep their priority', () =>
  expectSplit({
    files: {
      'store.ts': code`
        ${STORE}
        export interface Store {
          get(id: string): 'later';
        }
        export const later = (open: () => Store): 'later' => open().get('k');
      `,
      'use.ts': USE,
    },
    has: {
      'store.ts': [
        fragment`
          Reader {
            get(id: string): 'later';
            get(id: string): string;
        `,
      ],
    },
  }));

test("a site in the aggregate's own signatures is kept", () =>
  expectSplit({
    files: {
      'store.ts': STORE.replace('put(id: string', 'put(b: Store'),
      'use.ts': USE,
    },
    sites: { a: 'Reader', b: 'aggregate-member' },
  }));

test('an alias of an intersection becomes an intersection of roles', () =>
  expectSplit({
    files: {
      'store.ts': code`
        export interface Named {
          name: string;
        }
        ${STORE.replace('interface Store', 'type Store = Named &')}
      `,
      'use.ts': code`
        import { Store } from './store';
        export const f = (a: Store | undefined) => a?.get(a.name);
      `,
    },
    sites: { a: 'Reader & Named' },
    has: {
      'store.ts': ['export type Reader = {', 'type Store = Named & Reader & Writer & Monitor\n'],
      'use.ts': ['(Reader & Named) | undefined'],
    },
  }));
