// What a run makes of a linter's findings: old ones stay, and new ones are fixed or keep their
// site.
import { code } from '../support/code.js';
import {
  IMPORT,
  makeProject,
  migrate,
  outcomes,
  read,
  STORE,
  tree,
  USE,
} from '../support/migrate.js';
import { withLintRules } from '../support/tools.js';

const COPY = `${IMPORT}export const copy = (both: Store) => both.put('b', both.get('a'));\n`;
const MAKE = `${IMPORT}export declare function make(): Store;\n`;
const NO_DEPRECATED = {
  'no-deprecated': { finds: '\\): Store;', when: { file: 'store.ts', has: '@deprecated' } },
};

const linted = (rules, files) => withLintRules(makeProject({ 'use.ts': USE, ...files }), rules);
const run = (project, options) => migrate(project, { ownTools: true, ...options });

test('a finding without a fix keeps its site, with the rule as the reason', async () => {
  const project = linted({ 'no-intersection': { finds: ' & ' } }, { 'copy.ts': COPY });
  const result = await run(project);
  expect(result.aggregates[0].narrowed.map(({ name }) => name)).toEqual(['a']);
  expect(result.aggregates[0].kept).toMatchObject([
    {
      name: 'both',
      code: 'own-tool',
      reason: expect.stringContaining('(ESLint no-intersection)'),
      chain: [{ file: 'copy.ts', line: 2 }],
    },
  ]);
  expect([result.ownTools, read(project, 'copy.ts')]).toEqual([
    [{ name: 'ESLint', version: '1.2.3' }],
    COPY,
  ]);
});

test('a new finding is fixed, and an old one of the same rule beside it is not', async () => {
  const old = 'export type Old = { a: 1 } & { b: 2 };\n';
  const project = linted({ tight: { finds: ' & ', fix: '&' } }, { 'copy.ts': COPY + old });
  await run(project);
  expect(read(project, 'copy.ts')).toContain(
    `(both: Reader&Writer) => both.put('b', both.get('a'));\n${old}`,
  );
});

test.each([
  [
    'would change a line that is not ours',
    { finds: ' & (.*\\n)export let', fix: '&$1export  let' },
  ],
  ['does not compile', { finds: 'Reader & Writer', fix: 'Reader' }],
  ['changes the JavaScript', { finds: " & (.*)'b'", fix: "&$1'c'" }],
])('a fix that %s is not made, and the site is kept', async (_, rule) => {
  const text = `${COPY}export let theirs = 1;\n`;
  const project = linted({ rule }, { 'copy.ts': text });
  const { kept, narrowed } = (await run(project)).aggregates[0];
  expect([kept[0].code, narrowed.length, read(project, 'copy.ts')]).toEqual(['own-tool', 1, text]);
});

test('a finding in a file that does not change holds the deprecation back', async () => {
  const project = linted(NO_DEPRECATED, { 'make.ts': MAKE });
  const result = await run(project);
  expect([outcomes(result), result.aggregates[0].notDeprecated]).toEqual([
    { a: 'Reader' },
    expect.stringContaining('ESLint no-deprecated would object, as at make.ts:2'),
  ]);
  expect(read(project, 'store.ts')).not.toContain('@deprecated');
});

test('--until deprecate adds the tag all the same, and warns', async () => {
  const project = linted(NO_DEPRECATED, { 'make.ts': MAKE });
  const { aggregates, warnings } = await run(project, { until: 'deprecate' });
  expect([aggregates[0].deprecated, warnings]).toEqual([
    true,
    [expect.stringMatching(/make\.ts:2.*ESLint no-deprecated/)],
  ]);
});

test('where the linter runs, its verdict on the deprecation is not guessed', async () => {
  const rules = { '@typescript-eslint/no-deprecated': 'error' };
  const files = { 'make.ts': MAKE, 'eslint.config.js': `const unused = ${JSON.stringify(rules)};` };
  const deprecates = async (ownTools) =>
    (await run(linted({}, files), { ownTools })).aggregates[0].deprecated;
  expect([await deprecates(false), await deprecates(true)]).toEqual([false, true]);
});

test('an old finding is still old after its member has moved to another file', async () => {
  const project = linted({ 'no-stats': { finds: 'stats\\(\\)' } });
  expect(outcomes(await run(project, { module: 'roles.ts' }))).toEqual({ a: 'Reader' });
  expect(read(project, 'roles.ts')).toContain('stats()');
});

test('an error in the roles themselves refuses the run, and names the rule', async () => {
  const project = linted({ naming: { finds: 'interface Reader' } });
  const before = tree(project);
  await expect(run(project)).rejects.toThrow(/store\.ts:1 ESLint naming: Found interface Reader/);
  expect(tree(project)).toEqual(before);
});

describe('a warning in the roles', () => {
  const rules = { naming: { finds: 'interface (Reader|Store)', severity: 1 } };

  test('is let stand in a project that has warnings already', async () => {
    const result = await run(linted(rules));
    expect([outcomes(result), result.warnings]).toEqual([
      { a: 'Reader' },
      [expect.stringContaining('ESLint naming')],
    ]);
  });

  test.each(['store.ts', 'roles.ts'])(
    'does not excuse an error of its rule in %s',
    async (file) => {
      const finds = 'extends|interface Reader|export const';
      const project = linted({
        naming: { finds, severity: 1, overrides: { [file]: { severity: 2 } } },
      });
      await expect(run(project, { module: 'roles.ts' })).rejects.toThrow('ESLint naming');
    },
  );

  test('refuses the run if a script limits the warnings', async () => {
    const files = { 'package.json': { scripts: { lint: 'eslint . --max-warnings 1' } } };
    await expect(run(linted(rules, files))).rejects.toThrow('ESLint naming');
  });

  test('refuses the run if the limit is in a package below the config', async () => {
    const project = linted(rules, {
      'package.json': { private: true, workspaces: ['app'] },
      'store.ts': null,
      'use.ts': null,
      'app/package.json': { name: 'app', scripts: { lint: 'eslint . --max-warnings 1' } },
      'app/store.ts': STORE,
      'app/use.ts': USE,
    });
    await expect(run(project)).rejects.toThrow('ESLint naming');
  });
});

test('a dry run shows the fixes that a real run writes, and leaves every file', async () => {
  const project = linted({ tight: { finds: ' & ', fix: '&' } }, { 'copy.ts': COPY });
  const before = tree(project);
  const { diff } = await run(project, { write: false, module: 'new/roles.ts' });
  expect(tree(project)).toEqual(before);
  expect(String(diff)).toContain(code`
    +export const copy = (both: Reader&Writer) => both.put('b', both.get('a'));
  `);
});
