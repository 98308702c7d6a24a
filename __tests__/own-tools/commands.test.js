// `stage`, `undo` and `retire` with the project's own tools, and the runs that must start none.
import { analyze, plan as propose, retire, stage, undo } from '../../lib/index.ts';
import { describeChange } from '../../lib/migration/commands/briefs.ts';
import {
  cli,
  IMPORT,
  makeProject,
  migrate,
  read,
  ROLE_FLAGS,
  ROLES,
  tree,
  USE,
  writeFiles,
} from '../support/migrate.js';
import { withLintRules, withStandIn } from '../support/tools.js';

const COPY = `${IMPORT}export const copy = (both: Store) => both.put('b', both.get('a'));\n`;
const ESLINT = [{ name: 'ESLint', version: '1.2.3' }];

const planOf = async (project, module) => ({
  ...propose(await analyze('Store', { project }), { roles: ROLES }),
  ...(module && { module }),
});

test('each stage carries the fixes of its own files', async () => {
  const project = withLintRules(makeProject({ 'copy.ts': COPY }), {
    tight: { finds: ' & ', fix: '&' },
    spaced: { finds: 'extends Reader, ', fix: 'extends Reader , ' },
  });
  const { ownTools } = await stage(await planOf(project), {
    project,
    ownTools: true,
    out: `${project}/stages`,
  });
  const patches = Object.entries(tree(`${project}/stages`))
    .filter(([name]) => name.endsWith('.patch'))
    .map(([, patch]) => patch.match(/^\+.*(Reader , |Reader&Writer|@deprecated)/m)[1]);
  expect([ownTools, patches]).toEqual([ESLINT, ['@deprecated', 'Reader , ', 'Reader&Writer']]);
});

test('a stage that would not pass alone is refused, though the whole passes', async () => {
  const project = withLintRules(makeProject({ 'use.ts': USE }), {
    'unused-export': { finds: 'export interface Reader', when: { file: 'use.ts', has: 'Store' } },
  });
  await expect(stage(await planOf(project), { project, ownTools: true })).rejects.toThrow(
    /The stage foundation[^]*ESLint unused-export/,
  );
});

test('undo is judged without the file that it deletes', async () => {
  const project = makeProject({ 'use.ts': USE });
  const plan = await planOf(project, 'roles.ts');
  await migrate(project, { module: 'roles.ts' });
  withLintRules(project, { 'no-empty-file': { finds: '^export \\{\\}' } });
  const { ownTools } = await undo(plan, { project, ownTools: true });
  expect([ownTools, read(project, 'use.ts')]).toEqual([ESLINT, USE]);
  expect(tree(project)).not.toHaveProperty(['roles.ts']);
});

test('retire takes a fix, and refuses a finding that has none', async () => {
  const project = makeProject({ 'make.ts': `${IMPORT}export declare function make(): Store;\n` });
  await migrate(project);
  const retiring = (rule) =>
    retire('Store', { project: withLintRules(project, { rule }), inline: true, ownTools: true });
  await expect(retiring({ finds: ' & ' })).rejects.toThrow(/Removing Store[^]*ESLint rule/);
  await retiring({ finds: ' & ', fix: '&' });
  expect(read(project, 'make.ts')).toContain('make(): Reader&Writer&Monitor;');
});

describe('without the flag', () => {
  function trapped() {
    const project = makeProject({ 'use.ts': USE, 'eslint.config.js': '' });
    withStandIn(project, 'eslint', 'eslint', (_, fs) => fs.writeFileSync('ran', ''));
    return project;
  }

  test('nothing runs, and the summary offers the flag', () => {
    const project = trapped();
    const { stderr } = cli(project, ['migrate', 'Store', ...ROLE_FLAGS]);
    expect(stderr).toMatch(/ESLint was not run.*--own-tools/);
    expect(tree(project)).not.toHaveProperty('ran');
  });

  test.each([
    [
      { 'prettier.config.js': 'export default { tabWidth: 2 * 2 };' },
      /prettier.config.js cannot be/,
    ],
    [{ '.prettierrc': { plugins: ['sort-imports'] } }, /formatted without sort-imports/],
  ])('the formatter config %j gets a warning that offers the flag', async (files, cause) => {
    const { warnings } = await migrate(makeProject({ 'use.ts': USE, ...files }));
    expect(warnings).toEqual([expect.stringMatching(cause)]);
    expect(warnings[0]).toContain('Add --own-tools');
  });

  test('a setting cannot turn it on', async () => {
    const project = writeFiles(trapped(), { 'rolesplit.config.json': { ownTools: true } });
    await expect(migrate(project)).rejects.toThrow('ownTools');
    expect(tree(project)).not.toHaveProperty('ran');
  });

  test("an agent's argument cannot turn it on", async () => {
    const project = trapped();
    await describeChange({ type: 'Store', roles: ROLES, ownTools: true }, { project }, true);
    expect(read(project, 'use.ts')).toContain('a: Reader');
    expect(tree(project)).not.toHaveProperty('ran');
  });
});
