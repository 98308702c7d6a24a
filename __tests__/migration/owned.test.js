// The style `owned`, from the plan to the way back.
import { apply, migrate, status, undo } from '../../lib/index.ts';
import { code, fragment } from '../support/code.js';
import { outcomes } from '../support/migrate.js';
import { COMPILES, IMPORT, makeProject, read, tree, tsc, writeFiles } from '../support/scratch.js';
import { styled } from '../support/styled.js';

/** Enough other members that no consumer needs most of them. */
const FILLER = 'abcdefghijkl'.replace(/./g, '$&(): void; ');

const GENERIC = {
  'types.ts': code`
    export interface Item { id: string }
    export default interface Context { user: string }
    export enum Mode { Fast }
  `,
  'base.ts': code`
    import * as types from './types';
    export interface Source<X> {
      all(): X[];
      mode(): types.Mode;
    }
  `,
  'store.ts': code`
    import { Source } from './base';
    import Context, { Item as Row } from './types';
    interface Secret { word: string }
    export interface Store<K, V extends Row = Row> extends Source<V | null> {
        /** The doc stays here. */
        get(id: K): V;
        get(id: K, kind: "a" | "b"): V;
        run<R>(job: {
            context: Context;
        }): R;
        /** @deprecated Count them. */
        readonly size: number;
        secret?(): Secret;
        merge(other: Store<K, V>): this;
        // eslint-disable-next-line no-explicit-any
        raw(): any;
        ${FILLER}
    }
  `,
};

test('an interface carries the signatures, and imports the types that they name', async () => {
  const { project, options, plan, before } = await styled('owned', {
    ...GENERIC,
    'app/report.ts': code`
      // The header.

      import { Store } from '../store';

      /** A report. */
      export class Report {
        constructor(private readonly store: Store<string>) {}
        rows = () => [this.store.get(''), this.store.all(), this.store.mode(), this.store.size];
        run = (other: Store<string>) => other.run({ context: { user: '' } });
      }
    `,
  });
  expect(read(project, 'app/report.ts')).toBe(code`
    // The header.

    import Context, { Item as Row } from '../types';
    import * as types from '../types';

    interface ReportStore<K, V extends Row = Row> {
      get(id: K): V;
      get(id: K, kind: 'a' | 'b'): V;
      run<R>(job: {
        context: Context;
      }): R;
      /** @deprecated */
      readonly size: number;
      all(): (V | null)[];
      mode(): types.Mode;
    }

    /** A report. */
    export class Report {
      constructor(private readonly store: ReportStore<string>) {}
      rows = () => [this.store.get(''), this.store.all(), this.store.mode(), this.store.size];
      run = (other: ReportStore<string>) => other.run({ context: { user: '' } });
    }
  `);
  expect(tsc(project)).toEqual(COMPILES);
  expect((await undo(plan, options)).warnings).toEqual([]);
  expect(tree(project)).toEqual(before);
});

test('a member that cannot be copied is read from the aggregate', async () => {
  const { project, options, plan, before } = await styled('owned', {
    ...GENERIC,
    'use.ts': code`
      import { Store as Db } from './store';
      export type Context = 'mine';
      export function peek(db: Db<number>) {
        return [db.secret?.().word, db.raw(), typeof db.run, typeof db.merge];
      }
    `,
  });
  expect(read(project, 'use.ts')).toContain(fragment`
    interface PeekStore<K, V extends Row = Row> {
      run: Db<K, V>['run'];
      secret?: Db<K, V>['secret'];
      merge(other: Store<K, V>): this;
      raw: Db<K, V>['raw'];
    }
  `);
  expect(tsc(project)).toEqual(COMPILES);
  // The `other` in the copy of `merge` is no consumer.
  expect((await apply(plan, options)).files).toEqual([]);
  expect(await status({ project, targets: [plan] })).toMatchObject([{ narrowed: 1 }]);
  await undo(plan, options);
  expect(tree(project)).toEqual(before);
});

test('a base is not copied where its type argument would be captured', async () => {
  const { project } = await styled('owned', {
    'store.ts': code`
      export interface Item { id: string }
      interface Base<T> { convert<Item>(from: Item): T }
      export interface Store extends Base<Item> { ${FILLER}}
    `,
    'use.ts': `${IMPORT}export const one = (store: Store) => store.convert(1);\n`,
  });
  expect(read(project, 'use.ts')).toContain(`convert: Store['convert'];`);
});

test('the members of a class are written as signatures', async () => {
  const { project } = await styled('owned', {
    'store.ts': code`
      export class Store {
        constructor(readonly name: string) {}
        count = 0;
        get total() { return 1; }
        async find({ id }: { id: string }, deep = false) { return deep ? id : ''; }
        over(a: string): string;
        over(a: number): number;
        over(a: unknown) { return a; }
        ${FILLER.replaceAll(': void;', ' {}')}
      }
    `,
    'index.ts': `export { Store } from './store';\n`,
    'use.ts': code`
      import { Store } from './index';
      export const all = (s: Store) => [s.name, s.count++, s.total, s.find({ id: '' }), s.over(1)];
    `,
  });
  expect(read(project, 'use.ts')).toContain(fragment`
    interface AllStore {
      readonly name: string;
      count: number;
      readonly total: number;
      find(options: { id: string }, deep?: boolean): Promise<string>;
      over(a: string): string;
      over(a: number): number;
    }
  `);
});

test('names avoid those of the file, and a crowded consumer gets two interfaces', async () => {
  const { project, options, plan, result, before } = await styled('owned', {
    'use.test.ts': code`
      ${IMPORT}
      interface ReportStore { list(): unknown }
      export class Report {
        constructor(readonly backup: Store, readonly byHand: ReportStore) { backup.list(); }
      }
      export class Greedy {
        read = (a: Store) => [a.get(''), a.list()];
        write = (other: Store) => [other.put('', ''), other.remove('')];
      }
      export let loose: Store | undefined;
      loose?.stats();
    `,
  });
  expect(outcomes(result)).toEqual({
    backup: 'ReportBackupStore',
    a: 'GreedyStore',
    other: 'GreedyOtherStore',
    loose: 'UseTestStore',
  });
  expect((await apply(plan, options)).files).toEqual([]);
  await undo(plan, options);
  expect(tree(project)).toEqual(before);
});

test('an interface gains members, type parameters and imports when it is widened', async () => {
  const { project, options, plan, edit } = await styled('owned', {
    ...GENERIC,
    'use.ts': code`
      ${IMPORT}
      export const count = (source: Store<number>) => source.size;
    `,
    'outer.ts': code`
      ${IMPORT}
      import { count } from './use';
      export const outer = (store: Store<number>) => count(store);
    `,
  });
  edit('use.ts', 'source.size', 'source.size + source.get(1).id');
  const { widened } = await apply(plan, options);
  expect(widened.map(({ to, gained }) => [to, gained])).toEqual([
    [['OuterStore'], ['get']],
    [['CountStore'], ['get']],
  ]);
  expect(read(project, 'use.ts')).toBe(code`
    import { Item as Row } from './types';

    interface CountStore<K, V extends Row = Row> {
      get(id: K): V;
      get(id: K, kind: 'a' | 'b'): V;
      /** @deprecated */
      readonly size: number;
    }

    export const count = (source: CountStore<number>) => source.size + source.get(1).id;
  `);
  expect(tsc(project)).toEqual(COMPILES);
});

test('undo follows later edits, quotes a lost comment, and keeps what is relied on', async () => {
  const { project, options, plan, edit } = await styled('owned', {
    'use.ts': code`
      ${IMPORT}
      export const count = (a: Store) => a.list().length;
      export const size = (b: Store) => b.stats();
    `,
  });
  writeFiles(project, { 'more.ts': 'export const more = 1;\n' });
  edit('store.ts', 'list(): string[]', 'list(): readonly string[]');
  edit('use.ts', /^/, `import { more } from './more';\n\n`);
  edit('use.ts', '  list()', '  // Newest first.\n  list()');
  edit('use.ts', /$/, 'export type Key = keyof SizeStore | typeof more;\n');
  const { roles, warnings } = await undo(plan, options);
  expect(roles).toEqual(['CountStore']);
  expect(warnings).toEqual([
    expect.stringMatching(/keeps SizeStore: a wider type could change what use.ts:\d+ means/),
    expect.stringContaining('"Newest first."'),
  ]);
  expect(read(project, 'use.ts')).toMatch(
    /^import \{ more \}.*\nimport \{ Store \} from '.\/store';/,
  );
  expect(tsc(project)).toEqual(COMPILES);
});

test('a type from another package is imported through its entry point, or not at all', async () => {
  const { project } = await styled(
    'owned',
    {
      'store.ts': null,
      'package.json': { workspaces: ['packages/*'] },
      'packages/core/package.json': { name: 'core', main: 'index.ts' },
      'packages/core/index.ts': `export type { Store } from './store';\nexport * from './row';\n`,
      'packages/core/row.ts': 'export interface Row { id: string }\n',
      'packages/core/inner.ts': 'export interface Inner { id: string }\n',
      'packages/core/store.ts': code`
        import type { Inner } from './inner';
        import type { Row } from './row';
        export interface Store { row(): Row; inner(): Inner; ${FILLER}}
      `,
      'packages/app/package.json': { name: 'app', dependencies: { core: '*' } },
      'packages/app/use.ts': code`
        import type { Store } from 'core';
        export const ids = (store: Store) => store.row().id + store.inner().id;
      `,
    },
    { paths: { core: ['./packages/core/index.ts'] } },
  );
  expect(read(project, 'packages/app/use.ts')).toMatch(
    /^import type \{ Row, Store \} from 'core';\n.*row\(\): Row;\n {2}inner: Store\['inner'\];/s,
  );
});

test('a copy may name another aggregate that the same run narrows', async () => {
  const project = makeProject({
    'log.ts': 'export interface Log { info(): void; warn(): void; fail(): void }\n',
    'store.ts': `import { Log } from './log';\nexport interface Store { log(): Log; ${FILLER}}\n`,
    'use.ts': code`
      import { Log } from './log';
      ${IMPORT}
      export const run = (log: Log, store: Store) => [log.info(), store.log()];
    `,
  });
  const options = { project, style: 'owned', verifier: 'ts-morph' };
  await migrate(['Log', 'Store'], options);
  expect(read(project, 'use.ts')).toContain('(log: RunLog, store: RunStore)');
  expect((await migrate(['Log', 'Store'], options)).files).toEqual([]);
});
