// Where Node erases the types, a role is imported with `type`, and every module still loads.
import { code } from '../support/code.js';
import { makeProject, migrate, OPTIONS, read, ROLES, STORE } from '../support/migrate.js';

const CLASS = code`
  export class Store {
    list(): string[] {
      return [];
    }
    stats(): number {
      return 0;
    }
  }
`;
const roles = { Reader: ['list'], Monitor: ['stats'] };
const TS_ENDINGS = { lib: ['es5'], allowImportingTsExtensions: true, noEmit: true };
const use = (specifier) => code`
  import { Store } from '${specifier}';
  export const f = (a: Store) => a.list();
`;

test('a role is imported and exported as a type, and the class still loads', async () => {
  const project = makeProject(
    {
      'store.ts': CLASS,
      'index.ts': "export { Store } from './store.ts';\n",
      'use.ts': use('./index.ts'),
    },
    TS_ENDINGS,
  );
  await migrate(project, { roles, module: 'roles.ts' });
  expect(read(project, 'use.ts')).toContain("import { type Reader, Store } from './index.ts';");
  expect(read(project, 'index.ts')).toContain('export type { Reader } from');
  expect(read(project, 'store.ts')).toMatch(/import type \{ Monitor, Reader \} from '.\/roles.ts'/);
});

test.each([
  ['node --watch use.ts', 'import { type Reader, Store }'],
  ['tsc && NODE_OPTIONS=--experimental-strip-types mocha', 'import { type Reader, Store }'],
  ['node --import tsx use.ts', 'import { Reader }'],
])('the script `%s` gives `%s`', async (start, expected) => {
  const manifest = { imports: { '#store': './store.ts' }, scripts: { start } };
  const project = makeProject(
    { 'store.ts': CLASS, 'use.ts': use('#store'), 'package.json': manifest },
    { lib: ['es5'] },
  );
  await migrate(project, { roles });
  expect(read(project, 'use.ts')).toContain(expected);
});

test('a file that Node could not run loses its unused import as usual', async () => {
  const project = makeProject({ 'store.ts': STORE, 'use.ts': use('./store.ts') }, TS_ENDINGS);
  await migrate(project, { roles: ROLES });
  expect(read(project, 'use.ts')).toContain("import { Reader } from './store.ts';");
});

test('an import suits every tsconfig that compiles its file', async () => {
  const options = { ...OPTIONS, lib: ['es5'], verbatimModuleSyntax: true };
  const project = makeProject(
    {
      'store.ts': CLASS,
      'use.ts': use('./store'),
      'tsconfig.esm.json': { compilerOptions: options },
    },
    { lib: ['es5'] },
  );
  await migrate(project, { roles });
  expect(read(project, 'use.ts')).toContain("import { type Reader, Store } from './store';");
});

test('a project for Node whose `imports` lead to sources is taken to be run by Node', async () => {
  const manifest = { type: 'module', imports: { '#store': './store.ts' } };
  const project = makeProject(
    { 'store.ts': CLASS, 'use.ts': use('#store'), 'package.json': manifest },
    { lib: ['es5'], module: 'nodenext', moduleResolution: 'nodenext' },
  );
  await migrate(project, { roles });
  expect(read(project, 'use.ts')).toContain('import { type Reader, Store }');
});
