// A change is laid out as the project's formatter would lay it out.
import * as prettier from 'prettier';
import { makeProject, migrate, read, STORE } from '../support/migrate.js';

const installed = (version) => ({ 'node_modules/prettier/package.json': { version } });

const COPY = `import type { Store } from "./store";\n\nexport function copy(store: Store, id: string): void {\n  store.put(id, store.get(id));\n}\n`;

const LONG_ROLES = {
  StoredItemLookupOperations: ['get', 'list'],
  StoredItemChangeOperations: ['put', 'remove'],
  StoredItemMonitoring: ['watch', 'stats'],
};

const DPRINT = { plugins: ['./node_modules/@dprint/typescript/plugin.wasm'] };

test.each([
  ['3.10.3', 'id: string,\n)', 'Store\n  extends\n    Stored'],
  ['3.3.0', 'id: string,\n)', 'Store\n  extends Stored'],
  ['2.8.8', 'id: string\n)', 'Store\n  extends Stored'],
])('the layout is that of Prettier %s', async (version, parameters, heritage) => {
  const project = makeProject({ ...installed(version), '.prettierrc': {}, 'copy.ts': COPY });
  await migrate(project, { roles: LONG_ROLES });
  expect([read(project, 'copy.ts'), read(project, 'store.ts')]).toEqual([
    expect.stringContaining(parameters),
    expect.stringContaining(heritage),
  ]);
});

test('in an untidy file, only clean statements that were touched are laid out', async () => {
  const untidy = `export const   sizes = [ 1,2 ]\n\nexport class A {\n  constructor(private store: Store, id: string) {\n    store.put(id, store.get(id));\n  }\n  n =  1\n}\n`;
  const project = makeProject({ '.prettierrc': {}, 'copy.ts': `${COPY}\n${untidy}` });
  await migrate(project, { roles: LONG_ROLES });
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
  await migrate(project, { roles: LONG_ROLES });
  expect(read(project, 'copy.ts')).toMatch(
    /\/\* eslint-disable no-any \*\/\nexport function copy\(\n.*\n.*\n\): void \{\n {2}\/\* eslint-enable no-any \*\/\n/,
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
  await migrate(project, { roles: LONG_ROLES });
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
  await migrate(project, { roles: LONG_ROLES });
  expect(read(project, 'index.ts')).toContain(
    'export type {\n\tStore,\n\tStoredItemChangeOperations,\n',
  );
});
