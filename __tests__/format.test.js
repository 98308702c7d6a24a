// A diff passes the project's formatter and linters, and comments stay with their code.
import * as prettier from 'prettier';
import { layoutOf } from '../lib/format/settings.ts';
import {
  IMPORT,
  makeProject,
  migrate,
  read,
  scratchFolder,
  STORE,
  writeFiles,
} from './support/migrate.js';

const LONG = {
  StoredItemLookupOperations: ['get', 'list'],
  StoredItemChangeOperations: ['put', 'remove'],
  StoredItemMonitoring: ['watch', 'stats'],
};
const COPY = `import type { Store } from "./store";\n\nexport function copy(store: Store, id: string): void {\n  store.put(id, store.get(id));\n}\n`;
const DPRINT = { plugins: ['./node_modules/@dprint/typescript/plugin.wasm'] };
const installed = (version) => ({ 'node_modules/prettier/package.json': { version } });

describe('settings', () => {
  test.each([
    ['package.json', { 'package.json': { prettier: { printWidth: 91 } } }, { printWidth: 91 }],
    ['YAML', { '.prettierrc': 'printWidth: 91\nplugins: [x]\n' }, { printWidth: 91 }],
    ['JSON5', { '.prettierrc.json5': '{printWidth: 91,}' }, { printWidth: 91 }],
    ['TOML', { '.prettierrc.toml': 'printWidth = 91' }, { printWidth: 91 }],
    [
      'a script',
      {
        'prettier.config.mjs':
          'const base = { semi: false };\nexport default { ...base, plugins: [load()] };',
      },
      { semi: false },
    ],
    [
      'a shared config',
      {
        '.prettierrc': '"shared"',
        'node_modules/shared/index.js': 'module.exports = { tabWidth: 3 };',
      },
      { tabWidth: 3 },
    ],
    [
      'overrides',
      {
        '.prettierrc': {
          overrides: [
            { files: '*.ts', options: { tabWidth: 3 } },
            { files: 'src/*', excludeFiles: 'a.ts', options: { tabWidth: 5 } },
          ],
        },
      },
      { tabWidth: 3 },
    ],
    [
      '.editorconfig',
      {
        '.prettierrc': { useTabs: false },
        '.editorconfig': '[*.ts]\nmax_line_length = 91\nindent_style = tab',
      },
      { printWidth: 91, useTabs: false },
    ],
    ['an install alone', { 'package.json': { devDependencies: { prettier: '^3' } } }, {}],
    ['the ignore file', { '.prettierrc': {}, '.prettierignore': 'src/\n' }, undefined],
    [
      'Biome',
      {
        'biome.jsonc': {
          extends: ['./base.json'],
          javascript: { formatter: { semicolons: 'asNeeded' } },
        },
        'base.json': { formatter: { lineWidth: 91 } },
      },
      { useTabs: true, printWidth: 91, semi: false },
    ],
    ["Biome's exclusions", { 'biome.json': { files: { includes: ['**', '!src'] } } }, undefined],
    [
      'Biome as a linter only',
      { 'biome.json': { formatter: { enabled: false } }, '.prettierrc': { tabWidth: 3 } },
      { tabWidth: 3 },
    ],
    [
      'dprint',
      {
        'dprint.json': { extends: 'base.json', typescript: { semiColons: 'asi' } },
        'base.json': { ...DPRINT, lineWidth: 91 },
      },
      { printWidth: 91, dprint: { lineWidth: 91, semiColons: 'asi' } },
    ],
    ["dprint's exclusions", { 'dprint.json': { ...DPRINT, excludes: ['**/src'] } }, undefined],
    [
      'dprint for other languages',
      { 'dprint.json': { plugins: ['json.wasm'] }, '.prettierrc': { tabWidth: 3 } },
      { tabWidth: 3 },
    ],
    ['oxfmt', { '.oxfmtrc.json': { semi: false } }, { printWidth: 100, semi: false }],
  ])('from %s', (_, files, options) => {
    expect(layoutOf(`${writeFiles(scratchFolder(), files)}/src/a.ts`)?.options).toEqual(options);
  });

  test('a config that is code is named, and not run', async () => {
    const project = makeProject({
      'prettier.config.js': 'process.exit(9);\nmodule.exports = {};\n',
      'copy.ts': COPY,
    });
    expect((await migrate(project)).warnings).toEqual([
      expect.stringContaining('prettier.config.js cannot be read'),
    ]);
  });
});

test.each([
  ['3.10.3', 'id: string,\n)', 'Store\n  extends\n    Stored'],
  ['3.3.0', 'id: string,\n)', 'Store\n  extends Stored'],
  ['2.8.8', 'id: string\n)', 'Store\n  extends Stored'],
])('the layout is that of Prettier %s', async (version, parameters, heritage) => {
  const project = makeProject({ ...installed(version), '.prettierrc': {}, 'copy.ts': COPY });
  await migrate(project, { roles: LONG });
  expect([read(project, 'copy.ts'), read(project, 'store.ts')]).toEqual([
    expect.stringContaining(parameters),
    expect.stringContaining(heritage),
  ]);
});

test('in an untidy file, only clean statements that were touched are laid out', async () => {
  const untidy = `export const   sizes = [ 1,2 ]\n\nexport class A {\n  constructor(private store: Store, id: string) {\n    store.put(id, store.get(id));\n  }\n  n =  1\n}\n`;
  const project = makeProject({ '.prettierrc': {}, 'copy.ts': `${COPY}\n${untidy}` });
  await migrate(project, { roles: LONG });
  const [head, tail] = read(project, 'copy.ts').split('\nexport const ');
  expect(await prettier.check(head, { parser: 'typescript' })).toBe(true);
  expect(`export const ${tail}`).toBe(
    untidy.replace(
      'store: Store,',
      'store: StoredItemLookupOperations & StoredItemChangeOperations,',
    ),
  );
});

test('a directive covers all the lines that its line is spread over', async () => {
  const project = makeProject({
    '.prettierrc': {},
    'copy.ts': COPY.replace('export', '// eslint-disable-next-line no-any\nexport'),
  });
  await migrate(project, { roles: LONG });
  expect(read(project, 'copy.ts')).toMatch(
    /\/\* eslint-disable no-any \*\/\nexport function copy\(\n.*\n.*\n\): void \{\n {2}\/\* eslint-enable no-any \*\/\n/,
  );
});

const CLASS = 'export class Store {\n  list(): string[] { return []; }\n  put(): void {}\n}\n';
const USE = `${IMPORT}export const f = (a: Store) => a.list();\n`;
const roles = { Reader: ['list'] };

test.each([
  [
    'a role of inherited members is an alias',
    {
      'store.ts': 'class Base { list() {} n = 1 }\nexport class Store extends Base { put() {} }\n',
    },
    'store.ts',
    "export type Reader = Pick<Base, 'list'>",
  ],
  [
    'aliases, where the project has those',
    { 'store.ts': CLASS, 'types.ts': 'export type A = { a: () => 1; b: () => 1; c: () => 1 };\n' },
    'store.ts',
    'export type Reader = {\n  list: () => string[];\n};',
  ],
  [
    '`import type`, where the project writes it',
    {
      'store.ts': CLASS,
      'a.ts': 'export interface A {}\n',
      'b.ts': "import type { A } from './a';\nexport let a: A;\n",
    },
    'use.ts',
    "import type { Reader } from './store';\n",
  ],
  [
    'a sorted list with comments',
    {
      'store.ts': `${STORE}export type Alpha = 1;\n`,
      'use.ts':
        "import {\n  // first\n  Alpha,\n  // eslint-disable-next-line old\n  Store,\n} from './store';\nexport const f = (a: Store): [Alpha?, Store?] => (a.list(), []);\n",
    },
    'use.ts',
    '  Alpha,\n  Reader,\n  // eslint-disable-next-line old\n  Store,',
  ],
  [
    'a release tag in a plain comment',
    { 'store.ts': `// @internal\n${STORE}` },
    'store.ts',
    '/** @internal */\nexport interface Reader',
  ],
  [
    'an internal member of a class',
    { 'store.ts': CLASS.replace('  list', '  /* @internal */\n  list') },
    'store.ts',
    '{\n  /* @internal */\n  list(): string[];',
  ],
  [
    'a doc that speaks of licences',
    { 'store.ts': `/** Keeps license keys. */\n${STORE}` },
    'store.ts',
    '/** Keeps license keys. */\nexport interface Store',
  ],
  [
    'a notice directly above',
    { 'store.ts': `// Copyright Example\n${STORE}` },
    'store.ts',
    '// Copyright Example\nexport interface Reader',
  ],
  [
    'a range around the aggregate',
    { 'store.ts': `export {};\n/* eslint-disable x */\n${STORE}/* eslint-enable x */\n` },
    'store.ts',
    'disable x */\nexport interface Reader',
  ],
  [
    "a range among a class's members",
    { 'store.ts': CLASS.replace('  list', '  /* eslint-disable x -- old */\n  list') },
    'store.ts',
    '  list(): string[];\n  /* eslint-enable x */\n}',
  ],
  [
    'a trailing comment over two lines',
    { 'store.ts': STORE.replace('string[];', 'string[]; // one\n                    // two') },
    'store.ts',
    '// one\n                    // two\n}',
  ],
  [
    'a comment in type arguments',
    {
      'store.ts': 'export interface Store<T> {\n  list(): T;\n  put(): void;\n}\n',
      'use.ts': USE.replace('a: Store', 'a: Store</* ids */ string>'),
    },
    'use.ts',
    'a: Reader</* ids */ string>',
  ],
  [
    'a link, for API Extractor',
    {
      'api-extractor.json': {},
      'use.ts': `${USE}/** {@inheritDoc Store.list} {@link Store.put} */\nexport {};\n`,
    },
    'use.ts',
    '{@inheritDoc Reader.list} {@link Store.put}',
  ],
])('%s', async (_, files, file, expected) => {
  const project = makeProject({ 'use.ts': USE, ...files });
  await migrate(project, { roles });
  expect(read(project, file)).toContain(expected);
  expect((await migrate(project, { roles })).files).toEqual([]);
});

test('the deprecation names the roles alone, whatever the prose says', async () => {
  const store = `interface Base { close(): void }\n/** Members marked @deprecated go. */\n${STORE.replace('Store', 'Store extends Base')}`;
  const project = makeProject({ 'store.ts': store });
  await migrate(project);
  expect(read(project, 'store.ts')).toContain(
    '@deprecated Use {@link Reader}, {@link Writer} or {@link Monitor}.',
  );
});

test('a base joins the import of its module where the linter forbids a second one', async () => {
  const project = makeProject({
    '.eslintrc.json': { rules: { 'no-duplicate-imports': 'error' } },
    'base.ts': `export interface Closer { close(): void }\nexport const n = 1;\n`,
    'store.ts': `import { Closer } from './base';\n${STORE.replace('Store', 'Store extends Closer')}`,
    'use.ts': `import { n } from './base';\nimport { Store } from './store';\nexport const f = (a: Store) => [n, a.close()];\n`,
  });
  await migrate(project);
  expect(read(project, 'use.ts')).toBe(
    `import { Closer, n } from './base';\nexport const f = (a: Closer) => [n, a.close()];\n`,
  );
});

test('a project with dprint gets its layout, and the imports of an untidy file stay in their order', async () => {
  const untidy = `import "./b";\nimport { z } from "./z";\nimport type { Store } from "./store";\nimport { a } from "./a";\n\nexport const f = (s: Store) => s.get(a + z);\n`;
  const project = makeProject({
    'dprint.json': { ...DPRINT, lineWidth: 90 },
    'copy.ts': COPY,
    'untidy.ts': untidy,
    ...Object.fromEntries(
      ['a', 'b', 'z'].map((name) => [`${name}.ts`, `export const ${name} = "";\n`]),
    ),
  });
  await migrate(project, { roles: LONG });
  expect(read(project, 'store.ts')).toContain(
    'export interface Store\n  extends StoredItemLookupOperations, StoredItemChangeOperations, StoredItemMonitoring\n{}\n',
  );
  expect(read(project, 'copy.ts')).toContain(
    'copy(\n  store: StoredItemLookupOperations & StoredItemChangeOperations,\n  id: string,\n)',
  );
  expect(read(project, 'untidy.ts')).toBe(
    untidy.replaceAll(/\bStore\b/g, 'StoredItemLookupOperations'),
  );
});

test("with no formatter, a list that is wrapped in a flat file takes the project's indentation", async () => {
  const project = makeProject({
    'store.ts': STORE.replaceAll('  ', '\t'),
    'index.ts': `export type { Store } from './store';\n`,
  });
  await migrate(project, { roles: LONG });
  expect(read(project, 'index.ts')).toContain(
    'export type {\n\tStore,\n\tStoredItemChangeOperations,\n',
  );
});

test("a class's role keeps the line breaks of its signatures, and its overloads together", async () => {
  const create = `  create(\n    kind:\n      | 'a'\n      | 'b',\n    size = 1,\n  ): void`;
  const overloads = `  /** Reads one. */\n  get(id: string): void;\n  get(id: number): void;\n`;
  const project = makeProject({
    'store.ts': `export class Store {\n${create} {}\n\n${overloads}  get(id: unknown): void {}\n\n  other(): void {}\n}\n`,
  });
  await migrate(project, { roles: { Maker: ['create', 'get'] } });
  expect(read(project, 'store.ts')).toContain(
    `interface Maker {\n${create.replace(' = 1', '?: number')};\n\n${overloads}}`,
  );
});

test.each([
  [
    'a preset',
    { 'eslint.config.js': 'export default [...tseslint.configs.strictTypeChecked];' },
    false,
  ],
  [
    'a preset, but for the tests',
    {
      'eslint.config.js': `export default [configs.strictTypeChecked, { files: ['test/**'], rules: { '@typescript-eslint/no-deprecated': 'off' } }];`,
    },
    false,
  ],
  ['a rule', { '.eslintrc.json': { rules: { 'deprecation/deprecation': ['error'] } } }, false],
  [
    'a warning',
    {
      '.eslintrc.yml':
        'extends: strict-type-checked\nrules:\n  "@typescript-eslint/no-deprecated": warn\n',
    },
    true,
  ],
  [
    "another folder's rule",
    { 'site/.oxlintrc.json': { rules: { 'typescript/no-deprecated': 'error' } } },
    true,
  ],
])(
  'the tag waits while it would fail the linter, unless it is asked for: %s',
  async (_, config, isTagged) => {
    const project = makeProject({
      ...config,
      'open.ts': `${IMPORT}export declare const open: () => Store;\n`,
    });
    const [{ deprecated, notDeprecated = '' }] = (await migrate(project)).aggregates;
    expect([deprecated, read(project, 'store.ts').includes('@deprecated')]).toEqual([
      isTagged,
      isTagged,
    ]);
    expect(notDeprecated.includes('your linter would refuse the 1 use')).toBe(!isTagged);
    await migrate(project, { until: 'deprecate' });
    expect(read(project, 'store.ts')).toContain('@deprecated');
  },
);
