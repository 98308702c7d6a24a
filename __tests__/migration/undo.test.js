// `undo` puts the roles' members back on the aggregate.
import { undo } from '../../lib/index.ts';
import { code } from '../support/code.js';
import { FIND_AND_ADD, migrated } from '../support/migrated.js';
import { COMPILES, read, STORE, tree, tsc } from '../support/scratch.js';

const COMMENTED = code`
  import { Row } from './row';

  /** Keeps rows. */
  export interface Store<T = Row> {
    /** One row. */
    get(id: string): T;
    /* eslint-disable camelcase */
    put(id: string, value: string): void; // In place.
    list(): Row[];
    /* eslint-enable camelcase */
    watch(listener: () => void): void;
    remove(id: string): void;
    stats(): number;
  }
`;

const LONG_NAMES = {
  ReaderOfRowsWithAVeryLongName: ['get', 'list'],
  WriterOfRowsWithAVeryLongName: ['put', 'stats'],
  MonitorOfRowsWithAVeryLongName: ['remove', 'watch'],
};

test.each([
  [
    'an interface with comments and a barrel',
    { 'store.ts': COMMENTED, 'index.ts': `export type { Store } from './store';\n` },
    {},
  ],
  ['roles in a module of their own', { 'store.ts': COMMENTED }, { module: 'roles.ts' }],
  [
    'an alias',
    { 'store.ts': STORE.replace('interface Store', 'type Store =').replace(/\n$/, ';\n') },
    {},
  ],
  [
    "a dependency's type",
    {
      'store.ts': null,
      'node_modules/db/index.d.ts': STORE,
      'use.ts': FIND_AND_ADD.replace('./store', 'db'),
    },
    {},
  ],
  [
    'an interface in paragraphs, with wrapped lists and qualified names',
    {
      'store.ts': `export type Id = string;\n${STORE.replace(/^ {2}(list|put|stats)/gm, '\n$&')}`,
      'index.ts': `export type { Store } from './store';\n`,
      'named.ts': code`
        import type * as data from './store';
        import type { Store } from './store';
        export declare function open(): Store;
        export const count = (a: data.Store) => a.list();
        export const size = (a: import('./store').Store) => a.stats();
      `,
    },
    { roles: LONG_NAMES },
  ],
  ['a class', { 'store.ts': STORE.replace('interface', 'declare class') }, {}],
])('undo restores every byte of %s', async (_, files, options) => {
  const { project, plan, before } = await migrated(
    { 'row.ts': 'export type Row = string;\n', ...files },
    options,
  );
  expect(tree(project)).not.toEqual(before);
  expect((await undo(plan, { project })).warnings).toEqual([]);
  expect(tree(project)).toEqual(before);
  expect((await undo(plan, { project })).files).toEqual([]);
});

test('undo keeps a later member, a later doc, and a caller with a partial value', async () => {
  const { project, plan, edit } = await migrated();
  edit('store.ts', 'export interface Writer {', '/** Changes rows. */\nexport interface Writer {');
  edit('store.ts', '  remove(', '  clear(): void;\n  remove(');
  edit(
    'use.ts',
    /$/,
    code`
      /** See {@link Reader}. */
      find({ get: () => '', list: () => [] });
    `,
  );
  const { restored } = await undo(plan, { project });
  expect(read(project, 'store.ts')).toBe(
    STORE.replace('  put(', '  // Changes rows.\n  put(').replace(
      '  remove(',
      '  clear(): void;\n  remove(',
    ),
  );
  expect(read(project, 'use.ts')).toMatch(
    /a: Pick<Store, 'get' \| 'list'>[^]*b: Store\)[^]*\{@link Store\}/,
  );
  expect(restored.map(({ picked }) => picked)).toEqual([['get', 'list'], undefined]);
  expect(tsc(project)).toEqual(COMPILES);
});

test('undo takes the annotations off inferred fields, unless one is needed by now', async () => {
  const fields = code`
    import { maybe, open } from './open';
    export class Page {
      private a = open();
      private b = maybe();
      private c? = open();
      private d = open();
      show = () => [this.a.list(), this.b?.list(), this.b?.stats(), this.c?.list(), this.d.list()];
    }
  `;
  const { project, plan, edit } = await migrated({
    'open.ts': code`
      import type { Store } from './store';
      export declare const open: () => Store;
      export declare const maybe: () => Store | null;
    `,
    'page.ts': fields,
    'other.ts': fields,
  });
  expect(read(project, 'page.ts')).toContain('b: (Reader & Monitor) | null = maybe()');
  edit('other.ts', 'd: Reader = open()', 'd: Reader = { ...open(), isCopy: true } as never');
  await undo(plan, { project });
  expect(read(project, 'page.ts')).toBe(fields);
  expect(read(project, 'other.ts')).toMatch(/a = open[^]*d: Store = /);
});
