// A change is laid out as the project's formatter would lay it out.
import * as prettier from 'prettier';
import { createFormat } from '../../lib/format/format.ts';
import { code, fragment } from '../support/code.js';
import {
  makeProject,
  migrate,
  read,
  scratchFolder,
  STORE,
  writeFiles,
} from '../support/migrate.js';

const installed = (version) => ({ 'node_modules/prettier/package.json': { version } });

const COPY = code`
  import type { Store } from "./store";

  export function copy(store: Store, id: string): void {
    store.put(id, store.get(id));
  }
`;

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

test('in an untidy file, only tidy statements that changed are laid out', async () => {
  const untidy = code`
    export const   sizes = [ 1,2 ]

    export class A {
      constructor(private store: Store, id: string) {
        store.put(id, store.get(id));
      }
      n =  1
    }
  `;
  const project = makeProject({
    '.prettierrc': {},
    'copy.ts': code`
      ${COPY}

      ${untidy}
    `,
  });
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
  expect(read(project, 'copy.ts')).toContain(code`
    /* eslint-disable no-any */
    export function copy(
      store: StoredItemLookupOperations & StoredItemChangeOperations,
      id: string,
    ): void {
      /* eslint-enable no-any */
  `);
});

test("dprint's layout is used, but an untidy file keeps its order of imports", async () => {
  const untidy = code`
    import "./b";
    import { z } from "./z";
    import type { Store } from "./store";
    import { a } from "./a";

    export const f = (s: Store) => s.get(a + z);
  `;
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
    code`
      export interface Store
        extends StoredItemLookupOperations, StoredItemChangeOperations, StoredItemMonitoring
      {}
    `,
  );
  expect(read(project, 'copy.ts')).toContain(
    fragment`
      copy(
        store: StoredItemLookupOperations & StoredItemChangeOperations,
        id: string,
      )
    `,
  );
  expect(read(project, 'untidy.ts')).toBe(
    untidy.replaceAll(/\bStore\b/g, 'StoredItemLookupOperations'),
  );
});

test("without a formatter, a wrapped list takes the project's indentation", async () => {
  const project = makeProject({
    'store.ts': STORE.replaceAll('  ', '\t'),
    'index.ts': `export type { Store } from './store';\n`,
  });
  await migrate(project, { roles: LONG_ROLES });
  expect(read(project, 'index.ts')).toContain(
    'export type {\n\tStore,\n\tStoredItemChangeOperations,\n',
  );
});

test.each([
  ['3.7.0', ':\n    | (Stored'],
  ['3.8.5', ':\n    | (Stored'],
  ['3.9.0', ':\n    (Stored'],
])('a union wraps as it does in Prettier %s', async (version, wrapped) => {
  const folder = writeFiles(scratchFolder(), { ...installed(version), '.prettierrc': {} });
  const job = code`
    class Job {
      private currentStore: (StoredItemLookupOperations & StoredItemInsertOperations) | undefined;
    }
  `;
  expect(await createFormat(() => {})(`${folder}/job.ts`, undefined, job)).toContain(wrapped);
});

test('of two formatters, a file gets the one that it passed', async () => {
  const folder = writeFiles(scratchFolder(), { 'biome.json': {}, '.prettierrc': {} });
  const format = createFormat(() => {});
  for (const indent of ['\t', '  ']) {
    const before = `interface A {\n${indent}a: 1;\n}\n`;
    expect(await format(`${folder}/a.ts`, before, before.replace('1', '1|2'))).toBe(
      before.replace('1', '1 | 2'),
    );
  }
});

test('a Biome that may only lint does not lay out a file that it would refuse', async () => {
  const folder = writeFiles(scratchFolder(), { 'biome.json': {} });
  const before = `type A = 1;\ntype B = 'b';\n`;
  const after = before.replace('1', '1|2');
  expect(await createFormat(() => {})(`${folder}/a.ts`, before, after)).toBe(after);
});

test.each([
  ['Biome, beside Prettier', '\t', { '.prettierrc': {} }, 'type A = {\n\ta: 1 | 2;\n};\n'],
  ['Prettier, beside Biome', '  ', { '.prettierrc': {} }, 'type A = {\n  a: 1 | 2;\n};\n'],
  ['no formatter, if Biome only lints', '  ', {}, 'type A = {\na: 1|2 }'],
])('a new file follows its neighbours to %s', async (_, indent, files, expected) => {
  const folder = writeFiles(scratchFolder(), {
    ...files,
    'biome.json': {},
    'old.ts': `/**\n * Old.\n */\ninterface B {\n${indent}b: 1;\n}\n`,
  });
  const format = createFormat(() => {});
  expect(await format(`${folder}/new.ts`, undefined, 'type A = {\na: 1|2 }')).toBe(expected);
});
