// New code is written as the project writes code, and passes its linters.
import { expectWritten, STORE_CLASS } from '../support/expectations.js';
import { IMPORT, makeProject, migrate, read, STORE, USE } from '../support/migrate.js';

test('a role of inherited members is an alias', () =>
  expectWritten({
    files: {
      'store.ts': 'class Base { list() {} n = 1 }\nexport class Store extends Base { put() {} }\n',
    },
    file: 'store.ts',
    text: "export type Reader = Pick<Base, 'list'>",
  }));

test('aliases, where the project has those', () =>
  expectWritten({
    files: {
      'store.ts': STORE_CLASS,
      'types.ts': 'export type A = { a: () => 1; b: () => 1; c: () => 1 };\n',
    },
    file: 'store.ts',
    text: 'export type Reader = {\n  list: () => string[];\n};',
  }));

test('`import type`, where the project writes it', () =>
  expectWritten({
    files: {
      'store.ts': STORE_CLASS,
      'a.ts': 'export interface A {}\n',
      'b.ts': "import type { A } from './a';\nexport let a: A;\n",
    },
    file: 'use.ts',
    text: "import type { Reader } from './store';\n",
  }));

test('a link, for API Extractor', () =>
  expectWritten({
    files: {
      'api-extractor.json': {},
      'use.ts': `${USE}/** {@inheritDoc Store.list} {@link Store.put} */\nexport {};\n`,
    },
    file: 'use.ts',
    text: '{@inheritDoc Reader.list} {@link Store.put}',
  }));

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
