// The analysis follows a value to every member that is read from it.
import fs from 'node:fs';
import { analyze, scan } from '../../lib/index.ts';
import { IMPORT, makeProject, migrate, outcomes, read, REPOSITORY } from '../support/migrate.js';

const FOLDER = `${REPOSITORY}/__testfixtures__/flows`;

describe('flows', () => {
  const files = Object.fromEntries(
    fs.readdirSync(FOLDER).map((name) => [name, read(FOLDER, name)]),
  );
  let result;
  beforeAll(async () => {
    const vendor =
      'export declare function count(x: { stats(): number }): void;\nexport declare function log(x: any): void;\n';
    result = await migrate(makeProject({ ...files, 'node_modules/vendor/index.d.ts': vendor }), {
      write: false,
    });
  });

  test.each(Object.keys(files))('%s', (name) => {
    const expected = [...files[name].matchAll(/^\/\/ (\S+) => (.+)/gm)].map(([, site, outcome]) => [
      site,
      outcome,
    ]);
    expect(outcomes(result, name)).toEqual(Object.fromEntries(expected));
  });
});

test('readers in tests, checked JavaScript and JSX count', async () => {
  const project = makeProject({
    'r.ts': `${IMPORT}export class R { constructor(public a: Store, public b: Store) { a.list(); b.list(); } }\n`,
    'old.js': `import { R } from './r';\n/** @param {R} r */\nexport const f = (r) => r.a.stats();\n`,
    'test/tsconfig.json': { extends: '../tsconfig.json', include: ['.'], exclude: [] },
    'test/r.test.ts': `import { R } from '../r';\nexport const g = (r: R) => r.b.remove('');\n`,
    'view.tsx': `${IMPORT}const Row = (props: { c: Store }) => props.c.stats();\nexport const Page = (d: Store) => <Row c={d} />;\nexport const Spread = (props: { c: Store }) => [props.c.list(), <Row {...props} />];\nconst Frame = (props: { children: Store }) => props.children.remove('');\nexport const Framed = (e: Store) => <Frame>{e}</Frame>;\ndeclare global { namespace JSX { interface ElementChildrenAttribute { children: {} } } }\n`,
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

test('a kept site shows the chain to the line that blocks it, and blockers are ranked by what they free', async () => {
  const project = makeProject({
    'use.ts': `${IMPORT}function sink(a: Store) {\n  a.list();\n  void (a as any);\n}\nfunction middle(b: Store) {\n  sink(b);\n}\nfunction top(c: Store) {\n  middle(c);\n}\nfunction lone(d: Store) {\n  d.list();\n  return { ...d };\n}\n`,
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

test('a read through a dynamic import counts', async () => {
  const project = makeProject({
    'app.ts': `${IMPORT}export let a: Store;\nexport let b: Store;\n`,
    'lazy.ts': `export async function go() {\n  const { a: db } = await import('./app');\n  return [db.list(), (await import('./app')).b.stats()];\n}\n`,
  });
  expect(outcomes(await migrate(project))).toEqual({ a: 'Reader', b: 'Monitor' });
});

describe('consumers without an annotation', () => {
  const FILES = {
    'source.ts': `${IMPORT}declare function context<T>(): { value: T };\nexport declare function read<T>(from: { value: T }): T;\nexport const Context = context<Store | null>();\nexport const useStore = () => read(Context)!;\n`,
    'use.ts': `import { Context, read, useStore } from './source';\nexport function Heading() {\n  const { get } = useStore();\n  return get('k');\n}\nexport const Count = () => read(Context)?.stats();\nexport class Page {\n  #a = read(Context);\n  run() { this.#a?.remove('k'); }\n}\n`,
    'rolesplit.config.json': { thresholds: { members: 3 } },
  };

  test('count in the analysis and the scan', async () => {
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
  const locator = `import { Store } from './store';\nexport declare function locate(): Store;\n`;
  const project = makeProject({
    'locator.ts': locator,
    'base.ts': `import { locate } from './locator';\nexport class Base { protected store = locate(); run() { this.store.list(); } }\n`,
    'heir.ts': `import { Base } from './base';\nimport { locate } from './locator';\nexport class Heir extends Base { constructor() { super(); this.store = locate(); } }\n`,
  });
  const { lookups } = await analyze('Store', { project });
  expect(lookups.map(({ consumer, flows }) => [consumer, flows[0].to])).toEqual([
    ['Heir', 'base.ts#Base.store'],
  ]);
});
