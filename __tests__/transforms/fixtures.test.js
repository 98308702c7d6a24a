// `<transform>/<case>.input.ts` becomes `.output.ts`, byte for byte. `<case>.json` adds files and compiler options.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import jscodeshift from 'jscodeshift';
import { analyze, plan } from '../../lib/index.ts';
import { planFromType } from '../../lib/migration/commands/plan.ts';
import { resolvePlan } from '../../lib/solver/recipe.ts';
import {
  copyProject,
  IMPORT,
  makeProject,
  migrate,
  read,
  REPOSITORY,
  ROLES,
  tree,
  writeFiles,
} from '../support/migrate.js';

const FIXTURES = path.join(REPOSITORY, '__testfixtures__');
const CLEAN_UPS = { inject: true, dropStubs: true, trimMocks: true };
const names = fs
  .readdirSync(path.join(REPOSITORY, 'transforms'))
  .map((file) => path.basename(file, '.ts'));

describe.each(names)('%s', (name) => {
  const cases = fs
    .readdirSync(path.join(FIXTURES, name))
    .filter((file) => file.endsWith('.input.ts'))
    .map((file) => path.basename(file, '.input.ts'));

  test.each(cases)('%s', async (title) => {
    const fixture = (ending) => path.join(FIXTURES, name, title + ending);
    const source = fs.readFileSync(fixture('.input.ts'), 'utf8');
    const { files, options } = fs.existsSync(fixture('.json'))
      ? JSON.parse(fs.readFileSync(fixture('.json'), 'utf8'))
      : {};
    const file = /(interface|class|type) Store\b/.test(source) ? 'store.ts' : 'case.ts';
    const usage = await analyze('Store', {
      project: makeProject({ ...files, [file]: source }, options),
    });
    const recipe = {
      ...resolvePlan(usage, plan(usage, { roles: ROLES }), CLEAN_UPS).recipe,
      importers: usage.importers,
    };
    const { default: transform } = await import(`../transforms/${name}.ts`);

    const output = transform({ path: file, source }, { jscodeshift }, { recipe });
    if (process.env.WRITE_FIXTURES) {
      fs.writeFileSync(fixture('.output.ts'), output ?? source);
    }
    expect(output ?? source).toBe(fs.readFileSync(fixture('.output.ts'), 'utf8'));
    expect(output === undefined).toBe(['already-migrated', 'no-change'].includes(title));
  });
});

describe('under the stock jscodeshift command line', () => {
  function stock(project, name, planFile) {
    const args = [
      path.join(REPOSITORY, 'node_modules/jscodeshift/bin/jscodeshift.js'),
      '--run-in-band',
      '--fail-on-error',
      '--extensions=ts',
      '-t',
      path.join(REPOSITORY, `dist/transforms/${name}.js`),
    ];
    return spawnSync(process.execPath, [...args, `--plan=${planFile}`, '.'], {
      cwd: project,
      encoding: 'utf8',
    });
  }
  const saved = (chosen) =>
    path.join(writeFiles(makeProject({}), { 'plan.json': chosen }), 'plan.json');

  test('the four steps give what migrate gives', async () => {
    const [ours, theirs] = [copyProject('shop'), copyProject('shop')];
    const planFile = saved(await planFromType('OrderService', { project: theirs }));
    for (const name of [
      'extract-roles',
      'extend-aggregate',
      'retarget-consumers',
      'deprecate-aggregate',
    ]) {
      const before = tree(theirs);
      expect(stock(theirs, name, planFile).status).toBe(0);
      expect(tree(theirs)).not.toEqual(before);
    }
    await migrate(ours, { type: 'OrderService', roles: undefined });
    expect(tree(theirs)).toEqual(tree(ours));
  });

  test('a stale or tampered plan, or a step out of order, changes nothing', async () => {
    const project = makeProject({
      'use.ts': `${IMPORT}export const f = (a: Store) => a.list();\n`,
    });
    const good = await planFromType('Store', { project, roles: ROLES });
    const tampered = structuredClone(good);
    tampered.derived.recipe.sites[0].parts[0].typeArguments = ['any>) => 0; steal(); (x: X<any'];
    const before = tree(project);
    expect(
      stock(project, 'extract-roles', saved({ ...good, exclude: ['use.ts'] })).stdout,
    ).toContain('rolesplit plan --update');
    expect(stock(project, 'retarget-consumers', saved(tampered)).stdout).toContain('is damaged');
    expect(stock(project, 'extend-aggregate', saved(good)).stdout).toContain(
      'Run the extract-roles transform first',
    );
    expect(tree(project)).toEqual(before);
    expect(read(project, 'use.ts')).toContain('a: Store');
  });
});
