// The built transforms under the stock jscodeshift command line.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { planFromType } from '../../lib/migration/commands/plan.ts';
import { code } from '../support/code.js';
import {
  copyProject,
  makeProject,
  migrate,
  read,
  REPOSITORY,
  ROLES,
  scratchFolder,
  STORE,
  tree,
  writeFiles,
} from '../support/migrate.js';

const RUNNER = path.join(REPOSITORY, 'node_modules/jscodeshift/bin/jscodeshift.js');

const COUNT = code`
  import { Store } from './store';
  export function count(store: Store) {
    return store.list().length;
  }
`;

const CACHE = code`
  import { Store } from './store';
  export class Cache implements Store {
    get(id: string) {
      return id;
    }
    list() {
      return ['one'];
    }
    put() {}
    remove() {}
    watch() {}
    stats(): number {
      throw new Error('Not supported');
    }
  }
`;

function runStock(project, name, plan) {
  const planFile = path.join(writeFiles(scratchFolder(), { 'plan.json': plan }), 'plan.json');
  const transform = path.join(REPOSITORY, `dist/transforms/${name}.js`);
  // Passing our built code through Babel takes seconds. The manual's example runs that way.
  const flags = [
    '--no-babel',
    '--run-in-band',
    '--fail-on-error',
    '--extensions=ts',
    `--plan=${planFile}`,
  ];
  return spawnSync(process.execPath, [RUNNER, ...flags, '-t', transform, '.'], {
    cwd: project,
    encoding: 'utf8',
  });
}

test('the four steps give what migrate gives', async () => {
  const ours = copyProject('shop');
  const theirs = copyProject('shop');
  const plan = await planFromType('OrderService', { project: theirs });
  for (const name of [
    'extract-roles',
    'extend-aggregate',
    'retarget-consumers',
    'deprecate-aggregate',
  ]) {
    const before = tree(theirs);
    expect(runStock(theirs, name, plan).status).toBe(0);
    expect(tree(theirs)).not.toEqual(before);
  }
  await migrate(ours, { type: 'OrderService', roles: undefined });
  expect(tree(theirs)).toEqual(tree(ours));
});

test('a stale or tampered plan, or a step out of order, changes nothing', async () => {
  const project = makeProject({ 'use.ts': COUNT });
  const good = await planFromType('Store', { project, roles: ROLES });
  const stale = { ...good, exclude: ['use.ts'] };
  const tampered = structuredClone(good);
  tampered.derived.recipe.sites[0].parts[0].typeArguments = ['any>) => 0; steal(); (x: X<any'];
  const before = tree(project);
  expect(runStock(project, 'extract-roles', stale).stdout).toContain('rolesplit plan --update');
  expect(runStock(project, 'retarget-consumers', tampered).stdout).toContain('is damaged');
  expect(runStock(project, 'extend-aggregate', good).stdout).toContain(
    'Run the extract-roles transform first',
  );
  expect(tree(project)).toEqual(before);
});

test("a transform's own part of the recipe is stored in the plan, and checked", async () => {
  const project = makeProject({ 'cache.ts': CACHE });
  const good = await planFromType('Store', { project, roles: ROLES, implementers: true });
  const tampered = structuredClone(good);
  tampered.derived.recipe.implementers[0].parts[0].route.name = 'X {} steal(); class Y';
  expect(runStock(project, 'implement-roles', tampered).stdout).toContain('is damaged');
  expect(read(project, 'cache.ts')).toBe(CACHE);

  expect(runStock(project, 'implement-roles', good).status).toBe(0);
  expect(read(project, 'cache.ts')).toContain('class Cache implements Reader {');
});

test('no member is lost if the roles are not yet in their own module', async () => {
  const exportedByList = `${STORE.replace('export ', '')}export type { Store };\n`;
  const project = makeProject({ 'store.ts': exportedByList, 'use.ts': COUNT });
  const plan = await planFromType('Store', { project, roles: ROLES, module: 'roles.ts' });
  expect(runStock(project, 'extend-aggregate', plan).stdout).toContain('Run the extract-roles');
  expect(read(project, 'store.ts')).toBe(exportedByList);
});

test('the style owned gives what migrate gives, and its signatures are checked', async () => {
  const [ours, theirs] = [makeProject({ 'use.ts': COUNT }), makeProject({ 'use.ts': COUNT })];
  const plan = await planFromType('Store', { project: theirs, style: 'owned' });
  const tampered = structuredClone(plan);
  tampered.derived.recipe.owned[0].members[0].texts = ['} steal(); interface X {'];
  expect(runStock(theirs, 'declare-owned', tampered).stdout).toContain('is damaged');
  runStock(theirs, 'declare-owned', plan);
  runStock(theirs, 'retarget-consumers', plan);
  await migrate(ours, { roles: undefined, style: 'owned' });
  expect(read(theirs, 'use.ts')).toContain('store: CountStore');
  expect(tree(theirs)).toEqual(tree(ours));
});
