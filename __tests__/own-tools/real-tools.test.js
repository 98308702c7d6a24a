// The real ESLint, oxlint, Prettier and tsc, each in a project that has it installed.
import fs from 'node:fs';
import { code } from '../support/code.js';
import {
  commitAll,
  IMPORT,
  makeProject,
  migrate,
  OPTIONS,
  outcomes,
  read,
  scratchFolder,
  STORE,
  tree,
  tsc,
  USE,
  writeFiles,
} from '../support/migrate.js';
import { withRealTools } from '../support/tools.js';

const run = (project, options) => migrate(project, { ownTools: true, ...options });
const namesOf = ({ ownTools }) => ownTools.map(({ name }) => name);

test("ESLint runs a config that only a script names, and its rule's fix is made", async () => {
  const project = makeProject({
    'use.ts': USE,
    'package.json': { scripts: { lint: 'tsc && eslint -c "lint rules.mjs" .' } },
    'lint rules.mjs': code`
      const emptyProgram = ({ length }) => ({
        type: 'Program', body: [], tokens: [], comments: [], range: [0, length],
        loc: { start: { line: 1, column: 0 }, end: { line: 1, column: 0 } },
      });
      const create = (context) => ({
        Program() {
          const at = context.sourceCode.text.indexOf('(a: Reader');
          const fix = (fixer) => fixer.insertTextAfterRange([at, at + 4], '/* role */ ');
          at >= 0 && context.report({ loc: { line: 2, column: 0 }, message: 'Mark it.', fix });
        },
      });
      console.log('A config may print.');
      export default [{
        files: ['*.ts'],
        languageOptions: { parser: { parse: emptyProgram } },
        plugins: { house: { rules: { mark: { meta: { fixable: 'code' }, create } } } },
        rules: { 'house/mark': 'error' },
      }];
    `,
  });
  expect(namesOf(await run(withRealTools(project, 'eslint')))).toEqual(['ESLint']);
  expect(read(project, 'use.ts')).toContain('(a: /* role */ Reader)');
});

test('oxlint fixes the new roles, and leaves an old finding of the same rule', async () => {
  const old = 'export type Old = { size: number };\n';
  const project = makeProject({
    'use.ts': USE,
    'store.ts': `${old}\n${STORE.replace('interface Store {', 'type Store = Old & {')}`,
    '.oxlintrc.json': { rules: { 'typescript/consistent-type-definitions': 'error' } },
  });
  const names = Object.keys(tree(project));
  expect(outcomes(await run(withRealTools(project, 'oxlint')))).toEqual({ a: 'Reader' });
  expect(read(project, 'store.ts')).toContain(`${old}\nexport interface Reader {`);
  expect(Object.keys(tree(project))).toEqual(names);
});

test('Prettier runs its config, and spares line endings and ignored files', async () => {
  const consumer = `${IMPORT}export const f = (a: Store) =>\n\ta.put('b', a.get('a'));\n`;
  const project = makeProject({
    'use.ts': consumer.replaceAll('\n', '\r\n'),
    'ignored.ts': consumer,
    '.prettierignore': 'ignored.ts\n',
    'prettier.config.mjs':
      'export default { printWidth: 2 * 19, useTabs: true, singleQuote: true };',
  });
  expect(namesOf(await run(withRealTools(project, 'prettier')))).toEqual(['Prettier']);
  expect(read(project, 'use.ts')).toContain('f = (\r\n\ta: Reader & Writer,\r\n) =>');
  expect(read(project, 'ignored.ts')).toContain('f = (a: Reader & Writer) =>');
});

test("the options in Prettier's script win over its config", async () => {
  const project = makeProject({
    'package.json': { scripts: { format: 'prettier --tab-width=3 --no-semi --check .' } },
    '.prettierrc': { tabWidth: 8 },
    'use.ts': USE,
  });
  await run(withRealTools(project, 'prettier'), { module: 'roles.ts' });
  expect(read(project, 'roles.ts')).toContain('\n   list(): string[]\n');
});

test('a config above the package finds a plugin that is installed beside Prettier', async () => {
  const repository = writeFiles(scratchFolder(), {
    '.prettierrc.cjs': "module.exports = { ...require('house-style') };",
    'ui/node_modules/house-style/index.js': 'module.exports = { useTabs: true };',
    'ui/package.json': { private: true },
    'ui/tsconfig.json': { compilerOptions: OPTIONS },
    'ui/store.ts': STORE,
    'ui/use.ts': USE,
  });
  commitAll(repository);
  await run(withRealTools(`${repository}/ui`, 'prettier'), { module: 'roles.ts' });
  expect(read(repository, 'ui/roles.ts')).toContain('\tlist(): string[];');
});

test.each([
  ['a file for each source', (project) => tsc(project, '-p', 'core')],
  ['one bundled file', (project) => writeFiles(project, { 'core/dist/index.d.ts': STORE })],
])("tsc sees the roles through another package's old build, which has %s", async (_, build) => {
  const project = writeFiles(scratchFolder(), {
    'package.json': { private: true, workspaces: ['core', 'app'] },
    '.gitignore': 'dist\nnode_modules\n',
    'core/package.json': { name: 'core', private: true, types: 'dist/index.d.ts' },
    'core/tsconfig.json': {
      compilerOptions: { ...OPTIONS, declaration: true, rootDir: 'src', outDir: 'dist' },
      include: ['src'],
    },
    'core/src/index.ts': "export * from './store';\n",
    'core/src/store.ts': STORE,
    'app/package.json': { name: 'app', private: true, dependencies: { core: '*' } },
    'app/tsconfig.json': { compilerOptions: OPTIONS },
    'app/use.ts': USE.replace('./store', 'core'),
  });
  withRealTools(project, 'typescript');
  fs.symlinkSync(`${project}/core`, `${project}/node_modules/core`, 'junction');
  build(project);
  const built = tree(`${project}/core/dist`);
  const result = await run(project, { module: 'core/src/roles.ts' });
  expect([outcomes(result), namesOf(result), result.warnings]).toEqual([
    { a: 'Reader' },
    ['tsc'],
    [],
  ]);
  expect(tree(`${project}/core/dist`)).toEqual(built);
});

test.each([
  ['ESLint', 'eslint', { 'eslint.config.mjs': "export default [{ files: ['*.js'] }];" }],
  ['oxlint', 'oxlint', { '.oxlintrc.json': { ignorePatterns: ['*.ts'] } }],
])('the run warns if %s ignores every changed file', async (name, packageName, config) => {
  const project = withRealTools(makeProject({ 'use.ts': USE, ...config }), packageName);
  expect((await run(project)).warnings).toEqual([
    `${name} ignores the changed files, so it checked none of them.`,
  ]);
});
