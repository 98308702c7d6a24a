// The analysis follows a value to every member that is read from it.
import fs from 'node:fs';
import { analyze, scan } from '../../lib/index.ts';
import { code } from '../support/code.js';
import { makeProject, migrate, outcomes, read, REPOSITORY } from '../support/migrate.js';

const FOLDER = `${REPOSITORY}/__testfixtures__/flows`;

// Each file in the folder opens with what becomes of its sites, as `// name => roles or reason`.
// The files are migrated together, once. The analysis must get each right without the verifier.
describe('flows', () => {
  const files = Object.fromEntries(
    fs.readdirSync(FOLDER).map((name) => [name, read(FOLDER, name)]),
  );
  let result;
  beforeAll(async () => {
    const vendor = code`
      export declare function count(x: { stats(): number }): void;
      export declare function log(x: any): void;
      export declare function spy(): (...all: any[]) => void;
      export declare class Untyped {
        raise(...all: any[]): void;
      }
    `;
    result = await migrate(makeProject({ ...files, 'node_modules/vendor/index.d.ts': vendor }), {
      write: false,
    });
  });

  test.each(Object.keys(files))('the sites in %s end as its header says', (name) => {
    const expected = [...files[name].matchAll(/^\/\/ (\S+) => (.+)/gm)].map(([, site, outcome]) => [
      site,
      outcome,
    ]);
    expect(outcomes(result, name)).toEqual(Object.fromEntries(expected));
  });
});

test('reads in tests, checked JavaScript and JSX count', async () => {
  const project = makeProject({
    'r.ts': code`
      import { Store } from './store';
      export class R {
        constructor(
          public a: Store,
          public b: Store,
        ) {
          a.list();
          b.list();
        }
      }
    `,
    'old.js': code`
      import { R } from './r';
      /** @param {R} r */
      export const f = (r) => r.a.stats();
    `,
    'test/tsconfig.json': { extends: '../tsconfig.json', include: ['.'], exclude: [] },
    'test/r.test.ts': code`
      import { R } from '../r';
      export const g = (r: R) => r.b.remove('');
    `,
    'view.tsx': code`
      import { Store } from './store';
      const Row = (props: { c: Store }) => props.c.stats();
      export const Page = (d: Store) => <Row c={d} />;
      export const Spread = (props: { c: Store }) => [props.c.list(), <Row {...props} />];
      const Frame = (props: { children: Store }) => props.children.remove('');
      export const Framed = (e: Store) => <Frame>{e}</Frame>;
      declare global {
        namespace JSX {
          interface ElementChildrenAttribute {
            children: {};
          }
        }
      }
    `,
    'tsconfig.json': {
      compilerOptions: {
        strict: true,
        module: 'esnext',
        target: 'es2022',
        lib: ['es2022'],
        moduleResolution: 'bundler',
        allowJs: true,
        checkJs: true,
        jsx: 'preserve',
      },
      exclude: ['test'],
    },
  });
  expect(outcomes(await migrate(project))).toEqual({
    a: 'Reader & Monitor',
    b: 'Reader & Writer',
    c: 'Monitor, Reader & Monitor',
    d: 'Monitor',
    children: 'Writer',
    e: 'Writer',
  });
});

test('a kept site shows its chain to a blocker, and blockers rank by sites freed', async () => {
  const project = makeProject({
    'use.ts': code`
      import { Store } from './store';
      function sink(a: Store) {
        a.list();
        void (a as any);
      }
      function middle(b: Store) {
        sink(b);
      }
      function top(c: Store) {
        middle(c);
      }
      function lone(d: Store) {
        d.list();
        return { ...d };
      }
    `,
  });
  const [{ kept, blockers }] = (await migrate(project)).aggregates;
  expect(
    kept.find(({ name }) => name === 'c').chain.map(({ line, text }) => `${line} ${text}`),
  ).toEqual(['10 middle(c);', '7 sink(b);', '4 void (a as any);']);
  expect(blockers.map(({ line, code, frees }) => [line, code, frees])).toEqual([
    [4, 'cast', 3],
    [14, 'spread', 1],
  ]);
});

test('a site that is kept for a type test points at the line of that test', async () => {
  const project = makeProject({
    'use.ts': code`
      import { Store } from './store';
      declare class Disk {
        sync(): void;
      }
      function finish(a: Store) {
        if (a instanceof Disk) a.sync();
      }
    `,
  });
  const [{ kept }] = (await migrate(project)).aggregates;
  expect(kept).toMatchObject([{ code: 'type-test', line: 5, chain: [{ line: 6 }] }]);
});

test('only a narrowed site that nothing uses is marked as unused', async () => {
  const project = makeProject({
    'use.ts': code`
      import { Store } from './store';
      const label = (a: Store & { name: string }) => a.name;
      const ignore = (b: Store) => 0;
      const title = (c: Store & { name: string }) => [label(c), ignore(c), c.list()];
    `,
  });
  const [{ narrowed }] = (await migrate(project)).aggregates;
  expect(narrowed.map(({ name, unused }) => [name, unused])).toEqual([
    ['a', false],
    ['b', true],
    ['c', false],
  ]);
});

test('what a test reads from a private field counts, but keeps no site', async () => {
  const project = makeProject({
    'report.ts': code`
      import { Store } from './store';
      export class Report {
        constructor(private a: Store) {
          a.list();
        }
      }
    `,
    'report.test.ts': code`
      import { Report } from './report';
      import { Store } from './store';
      export function inspect(report: Report) {
        const dug = (report as unknown as { a: Store }).a;
        return [dug.stats(), { ...dug }];
      }
    `,
  });
  expect(outcomes(await migrate(project), 'report.ts')).toEqual({ a: 'Reader & Monitor' });
});

test('a read through a dynamic import counts', async () => {
  const project = makeProject({
    'app.ts': code`
      import { Store } from './store';
      export let a: Store;
      export let b: Store;
    `,
    'lazy.ts': code`
      export async function go() {
        const { a: db } = await import('./app');
        return [db.list(), (await import('./app')).b.stats()];
      }
    `,
  });
  expect(outcomes(await migrate(project))).toEqual({ a: 'Reader', b: 'Monitor' });
});

describe('consumers without an annotation', () => {
  const FILES = {
    'source.ts': code`
      import { Store } from './store';
      declare function context<T>(): { value: T };
      export declare function read<T>(from: { value: T }): T;
      export const Context = context<Store | null>();
      export const useStore = () => read(Context)!;
    `,
    'use.ts': code`
      import { Context, read, useStore } from './source';
      export function Heading() {
        const { get } = useStore();
        return get('k');
      }
      export const Count = () => read(Context)?.stats();
      export class Page {
        #a = read(Context);
        run() {
          this.#a?.remove('k');
        }
      }
    `,
    'rolesplit.config.json': { thresholds: { members: 3 } },
  };

  test('they count in the analysis and the scan', async () => {
    const project = makeProject(FILES);
    expect(
      (await analyze('Store', { project })).lookups.map(({ consumer, uses }) => [consumer, uses]),
    ).toEqual([
      ['Heading', ['get']],
      ['Count', ['stats']],
    ]);
    expect((await scan({ project }))[0].consumers).toBeGreaterThanOrEqual(3);
  });

  test('a field is annotated, with its import', async () => {
    const project = makeProject(FILES);
    await migrate(project);
    expect(read(project, 'use.ts')).toMatch(
      /import \{ Writer \} from '.\/store';[^]*#a: Writer \| null = read/,
    );
  });
});

test('a subclass that fills the inferred field of its base is a consumer too', async () => {
  const locator = code`
    import { Store } from './store';
    export declare function locate(): Store;
  `;
  const project = makeProject({
    'locator.ts': locator,
    'base.ts': code`
      import { locate } from './locator';
      export class Base {
        protected store = locate();
        run() {
          this.store.list();
        }
      }
    `,
    'sub.ts': code`
      import { Base } from './base';
      import { locate } from './locator';
      export class Sub extends Base {
        constructor() {
          super();
          this.store = locate();
        }
      }
    `,
  });
  const { lookups } = await analyze('Store', { project });
  expect(lookups.map(({ consumer, flows }) => [consumer, flows[0].to])).toEqual([
    ['Sub', 'base.ts#Base.store'],
  ]);
});
