// Each file in __testfixtures__/flows opens with what becomes of its sites, as `// name => roles or reason`.
// They are migrated together, once. No case may be left to the verifier.
import fs from 'node:fs';
import { IMPORT, makeProject, migrate, outcomes, read, REPOSITORY } from './support/migrate.js';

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

test('generated and ignored files are analysed but never edited', async () => {
  const use = (name) => `${IMPORT}export const f = (${name}: Store) => ${name}.list();\n`;
  const files = {
    'marked.ts': `// @generated\n${use('a')}`,
    'gen.ts': use('b'),
    'old.ts': use('c'),
    'rolesplit.config.json': { generated: ['gen.*'], ignore: ['old.ts'] },
  };
  const project = makeProject(files);
  expect(outcomes(await migrate(project))).toEqual({
    a: 'not-editable',
    b: 'not-editable',
    c: 'ignored',
  });
  expect(read(project, 'gen.ts')).toBe(files['gen.ts']);
});

test('a read through a dynamic import counts', async () => {
  const project = makeProject({
    'app.ts': `${IMPORT}export let a: Store;\nexport let b: Store;\n`,
    'lazy.ts': `export async function go() {\n  const { a: db } = await import('./app');\n  return [db.list(), (await import('./app')).b.stats()];\n}\n`,
  });
  expect(outcomes(await migrate(project))).toEqual({ a: 'Reader', b: 'Monitor' });
});
