// New code is written as the project writes code, and passes its linters.
import { code, fragment } from '../support/code.js';
import { expectWritten, STORE_CLASS } from '../support/expectations.js';
import { makeProject, migrate, read, STORE, USE } from '../support/migrate.js';

test('a role of inherited members is an alias', () =>
  expectWritten({
    files: {
      'store.ts': code`
        class Base {
          list() {}
          n = 1;
        }
        export class Store extends Base {
          put() {}
        }
      `,
    },
    file: 'store.ts',
    text: "export type Reader = Pick<Base, 'list'>",
  }));

test('a role is a type alias if the project prefers aliases', () =>
  expectWritten({
    files: {
      'store.ts': STORE_CLASS,
      'types.ts': 'export type A = { a: () => 1; b: () => 1; c: () => 1 };\n',
    },
    file: 'store.ts',
    text: fragment`
      export type Reader = {
        list: () => string[];
      };
    `,
  }));

test('a role is imported with `import type` if the project writes that', () =>
  expectWritten({
    files: {
      'store.ts': STORE_CLASS,
      'a.ts': 'export interface A {}\n',
      'b.ts': code`
        import type { A } from './a';
        export let a: A;
      `,
    },
    file: 'use.ts',
    text: "import type { Reader } from './store';\n",
  }));

test('a doc link follows its member to the role if the project uses API Extractor', () =>
  expectWritten({
    files: {
      'api-extractor.json': {},
      'use.ts': code`
        ${USE}
        /** {@inheritDoc Store.list} {@link Store.put} */
        export {};
      `,
    },
    file: 'use.ts',
    text: '{@inheritDoc Reader.list} {@link Store.put}',
  }));

test('a base joins an existing import if the linter forbids a second one', async () => {
  const project = makeProject({
    '.eslintrc.json': { rules: { 'no-duplicate-imports': 'error' } },
    'base.ts': code`
      export interface Closer {
        close(): void;
      }
      export const n = 1;
    `,
    'store.ts': code`
      import { Closer } from './base';
      ${STORE.replace('Store', 'Store extends Closer')}
    `,
    'use.ts': code`
      import { n } from './base';
      import { Store } from './store';
      export const f = (a: Store) => [n, a.close()];
    `,
  });
  await migrate(project);
  expect(read(project, 'use.ts')).toBe(
    code`
      import { Closer, n } from './base';
      export const f = (a: Closer) => [n, a.close()];
    `,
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
      'eslint.config.js': code`
        export default [
          configs.strictTypeChecked,
          { files: ['test/**'], rules: { '@typescript-eslint/no-deprecated': 'off' } },
        ];
      `,
    },
    false,
  ],
  ['a rule', { '.eslintrc.json': { rules: { 'deprecation/deprecation': ['error'] } } }, false],
  [
    'a warning',
    {
      '.eslintrc.yml': code`
        extends: strict-type-checked
        rules:
          "@typescript-eslint/no-deprecated": warn
      `,
    },
    true,
  ],
  [
    "another folder's rule",
    { 'site/.oxlintrc.json': { rules: { 'typescript/no-deprecated': 'error' } } },
    true,
  ],
])(
  '@deprecated waits until it is asked for if it would fail the linter: %s',
  async (_, config, isTagged) => {
    const project = makeProject({
      ...config,
      'open.ts': code`
        import { Store } from './store';
        export declare const open: () => Store;
      `,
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
