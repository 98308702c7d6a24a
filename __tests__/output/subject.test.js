// `--subject` words the commits and the pull requests of the stages.
import { InputError, stage } from '../../lib/index.ts';
import { subjectFrom } from '../../lib/output/subject.ts';
import { cli, commitAll, git, makeProject, USE, writeFiles } from '../support/scratch.js';
import { planFor } from '../support/staging.js';
import { makeWorkspace } from '../support/workspace.js';

const subject = 'refactor({package}): {title}';

test('every commit, also a merge, and every pull request follows the pattern', async () => {
  const project = commitAll(makeWorkspace());
  const { stages, branches } = await stage(await planFor(project), {
    project,
    subject,
    branches: true,
  });
  const subjects = git(project, ['log', '--branches', '--not', 'main', '--format=%s']).split('\n');
  expect(subjects.sort()).toEqual([
    'refactor(@shop/admin): Narrow Store to its roles in @shop/admin',
    'refactor(@shop/billing): Narrow Store to its roles in @shop/billing',
    'refactor(@shop/contracts): Deprecate Store',
    'refactor(@shop/contracts): Merge the stages that deprecation needs',
    'refactor(@shop/contracts): Split Store into roles',
    'refactor(@shop/metrics): Narrow Store to its roles in @shop/metrics',
  ]);
  expect(stages[0].title).toBe('refactor(@shop/contracts): Split Store into roles');
  expect(branches[0].commands[1]).toContain(`--title '${stages[0].title}'`);
});

test('a stage of several packages lists them', async () => {
  const project = makeWorkspace(undefined, { files: { CODEOWNERS: '* @all\n' } });
  const options = { project, by: 'owner', subject: '{type} {id} ({package})' };
  expect((await stage(await planFor(project), options)).stages[1].title).toBe(
    'Store all (@shop/admin,@shop/billing,@shop/metrics)',
  );
});

test('the name of the checkout is no package, and the pattern arrives as typed', async () => {
  const project = makeProject({ 'use.ts': USE });
  writeFiles(project, { 'plan.json': await planFor(project) });
  const args = [
    'stage',
    'plan.json',
    '--dry-run',
    '--json',
    '--subject',
    `"a\\b({package}): {id}"`,
  ];
  expect(JSON.parse(cli(project, args).stdout).stages[0].title).toBe('"a\\b: foundation"');
});

test.each([
  [subject, '$&{id}', 'refactor($&{id}): Split'],
  [subject, '', 'refactor: Split'],
  ['[{package}] {title}', '', 'Split'],
  ['{package}: {title}', '', 'Split'],
  ['{package}', '', 'Split'],
])('%s with the package "%s" gives %s', (pattern, name, expected) => {
  expect(subjectFrom(pattern, { title: 'Split', package: name, id: 'a', type: 'B' })).toBe(
    expected,
  );
});

test.each([
  [
    '{scope}: {title}',
    '"{scope}", which is not a placeholder. Use {title}, {package}, {id} or {type}',
  ],
  ['fix: {title', '"{title", which is not a placeholder'],
  ['{title}\nmore', 'takes one line'],
  ['', 'takes one line'],
  [1, 'subject'],
])('the pattern %j is refused before the project is loaded', async (pattern, message) => {
  const chosen = { version: 1, aggregate: { name: 'Store', file: 'store.ts' }, roles: [] };
  const staging = stage(chosen, { project: 'missing', subject: pattern });
  await expect(staging).rejects.toThrow(InputError);
  await expect(staging).rejects.toThrow(message);
});
