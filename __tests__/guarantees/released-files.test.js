// Files that an earlier release wrote are read without loss, and work with later commands.
import fs from 'node:fs';
import * as rolesplit from '../../lib/index.ts';
import { checkRatchet } from '../../lib/migration/commands/check.ts';
import { recover } from '../../lib/write/write.ts';
import { COMPILES, read, REPOSITORY, scratchFolder, tree, tsc } from '../support/scratch.js';

function stored(name, release = '7e28c44') {
  const folder = scratchFolder();
  fs.cpSync(`${REPOSITORY}/__testfixtures__/released/${release}/${name}`, folder, {
    recursive: true,
  });
  return folder;
}

test('a plan and an analysis lose no field', () => {
  const project = stored('migrated');
  expect(rolesplit.readPlan(`${project}/plan.json`)).toEqual(
    JSON.parse(read(project, 'plan.json')),
  );
  const usage = rolesplit.readUsage(`${project}/usage.json`);
  expect(usage).toEqual(JSON.parse(read(project, 'usage.json')));
  expect(
    rolesplit.plan(usage, { roles: { A: ['get', 'list'], B: ['put', 'remove'] } }).figures.after
      .membersOffered,
  ).toBe(2);
});

test('an old baseline still allows its uses, and old settings still count', async () => {
  const project = stored('migrated');
  const { known, violations } = await checkRatchet([], {
    project,
    baseline: `${project}/rolesplit.baseline.json`,
  });
  expect([known, violations]).toEqual([3, []]);
  await rolesplit.undo(rolesplit.readPlan(`${project}/plan.json`), { project });
  expect((await rolesplit.scan({ project })).map(({ name, members }) => [name, members])).toEqual([
    ['Store', 4],
  ]);
});

test('a plan can be reshaped, updated and retired', async () => {
  const project = stored('migrated');
  const plan = rolesplit.readPlan(`${project}/plan.json`);
  plan.roles[0].name = 'Rows';
  await rolesplit.apply(plan, { project, reshape: true });
  await rolesplit.retire(await rolesplit.updatePlan(plan, { project }), { project, inline: true });
  expect(read(project, 'rest.ts')).toMatch(/open\(\): Rows & StoreWriter;[^]*new Set<Rows>/);
  expect(tsc(project)).toEqual(COMPILES);
});

test('a plan from ad70144 loses no field, and gives the code that it gave then', async () => {
  const project = stored('planned', 'ad70144');
  const plan = rolesplit.readPlan(`${project}/plan.json`);
  expect(plan).toEqual(JSON.parse(read(project, 'plan.json')));
  expect(rolesplit.readUsage(`${project}/usage.json`)).toEqual(
    JSON.parse(read(project, 'usage.json')),
  );
  await rolesplit.apply(plan, { project });
  expect(tree(project)).toMatchObject(tree(stored('applied', 'ad70144')));
});

test('an interrupted write is rolled back', () => {
  const root = stored('interrupted');
  expect(read(root, 'a.ts')).toBe('new a');
  recover(root);
  expect(tree(root)).toEqual({ 'a.ts': 'old a', 'deep/b.ts': 'old b' });
});
