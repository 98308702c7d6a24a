// The library's counterparts of the commands `migrate`, `stage`, `status`, `check` and `report`.
import {
  analyze,
  check,
  InputError,
  migrate,
  plan,
  report,
  scan,
  stage,
  status,
} from '../lib/index.ts';
import { code } from './support/code.js';
import {
  cli,
  commitAll,
  git,
  makeProject,
  read,
  REPOSITORY,
  ROLES,
  tree,
  writeFiles,
} from './support/scratch.js';

const FILES = {
  'a/count.ts': code`
    import { Store } from '../store';
    export function count(store: Store) {
      return store.list().length;
    }
  `,
  'b/clear.ts': code`
    import { Store } from '../store';
    export function clear(store: Store) {
      store.remove('all');
    }
  `,
};

const planFor = async (project) => plan(await analyze('Store', { project }), { roles: ROLES });

const printed = (project, args) => JSON.parse(cli(project, [...args, '--json']).stdout);

test('migrate previews on a dry run, and otherwise writes', async () => {
  const project = makeProject(FILES);
  const before = tree(project);
  const { diff } = await migrate(['Store'], { project, roles: ROLES, dryRun: true });
  expect(String(diff)).toContain('+export function count(store: Reader) {');
  expect(tree(project)).toEqual(before);

  expect(await migrate(['Store'], { project, roles: ROLES })).toMatchObject({ written: true });
  expect(read(project, 'b/clear.ts')).toContain('store: Writer');
});

test('migrate takes every fat type only when it is told to', async () => {
  const project = makeProject(FILES);
  await expect(migrate([], { project })).rejects.toThrow(InputError);
  await expect(migrate('Store', { project })).rejects.toThrow("such as ['Store'], or 'all'");
  await expect(migrate('all', { project, roles: ROLES })).rejects.toThrow('Name exactly one');
  expect(await migrate('all', { project })).toMatchObject({ aggregates: [], written: false });
});

test('scan takes thresholds, and can list the types that are not fat', async () => {
  const project = makeProject(FILES);
  expect(await scan({ project })).toEqual([]);
  expect(await scan({ project, unflagged: true })).toMatchObject([{ name: 'Store', warnings: [] }]);
  expect(await scan({ project, thresholds: { members: 3 } })).toMatchObject([{ name: 'Store' }]);
});

test('stage returns patches that give what migrate gives, and writes nothing', async () => {
  const project = commitAll(makeProject(FILES));
  const { stages } = await stage(await planFor(project), { project, by: 'directory' });
  expect(stages.map(({ id }) => id)).toEqual(['foundation', 'a', 'b', 'deprecation']);
  expect(stages[1].markdown).toContain('# Narrow Store to its roles in a');
  expect(git(project, ['status', '--short'])).toBe('');

  for (const { diff } of stages) {
    git(project, ['apply'], diff);
  }
  const whole = makeProject(FILES);
  await migrate(['Store'], { project: whole, roles: ROLES });
  expect(tree(project)).toEqual(tree(whole));
});

test('stage writes files and branches when it is asked to', async () => {
  const project = commitAll(makeProject(FILES));
  const options = { project, out: `${project}/stages`, branches: true, branchPrefix: 'split/' };
  const { stages, branches } = await stage(await planFor(project), options);
  expect(read(project, 'stages/foundation.patch')).toBe(String(stages[0].diff));
  expect(git(project, ['rev-parse', 'split/foundation'])).toBe(branches[0].commit);
});

test('status and check return what the commands print', async () => {
  const project = makeProject(FILES);
  const chosen = await planFor(project);
  expect(await status({ project, targets: [chosen] })).toMatchObject([{ remaining: 2 }]);
  await migrate(['Store'], { project, roles: ROLES });
  const baseline = `${project}/rolesplit.baseline.json`;
  expect(await check({ project, baseline, update: true })).toMatchObject({ violations: [] });

  writeFiles(project, { 'a/new.ts': FILES['a/count.ts'] });
  const checked = await check({ project, baseline });
  expect(checked.violations).toMatchObject([
    { file: 'a/new.ts', line: 2, message: 'New use of the deprecated Store. Use Reader.' },
  ]);
  expect(checked).toEqual(printed(project, ['check', '--baseline', baseline]));
  expect(await status({ project })).toEqual(printed(project, ['status']).aggregates);
});

test('report returns the page that the command writes', async () => {
  // The page's script exists only in the build.
  const built = await import(`${REPOSITORY}/dist/lib/index.js`);
  const project = makeProject(FILES);
  cli(project, ['report', 'Store']);
  expect(await built.report({ project, target: 'Store' })).toBe(read(project, 'report.html'));
});

test('a misspelt or impossible option is refused, and nothing is written', async () => {
  const project = makeProject(FILES);
  const chosen = await planFor(project);
  const before = tree(project);
  const migrateWith = (options) => migrate(['Store'], { project, roles: ROLES, ...options });
  await expect(migrateWith({ dryrun: true })).rejects.toThrow('Unrecognized key: "dryrun"');
  await expect(migrateWith({ until: 'retargt' })).rejects.toThrow('until: Invalid option');
  await expect(stage(chosen, { project, maxFiles: 0 })).rejects.toThrow('maxFiles: Too small');
  await expect(status('Store')).rejects.toThrow(InputError);
  await expect(check({ project, targets: 'Store' })).rejects.toThrow('targets: Invalid input');
  await expect(report({ project, target: chosen })).rejects.toThrow('target: Invalid input');
  expect(tree(project)).toEqual(before);
  const { signal } = new AbortController();
  expect(await migrateWith({ signal, dryRun: true, until: undefined })).toHaveProperty('diff');
});

test('only the stage with a clean-up says that it changes the JavaScript', async () => {
  const project = makeProject({
    ...FILES,
    'c/cache.ts': code`
      import { Store } from '../store';
      export class Cache implements Store {
        get = (id: string) => id;
        list = () => ['one'];
        put = (id: string) => console.log(id);
        remove = (id: string) => console.log(id);
        watch() {
          throw new Error('Not supported');
        }
        stats(): number {
          throw new Error('Not supported');
        }
      }
      declare const console: { log(text: string): void };
    `,
  });
  const options = { project, by: 'directory', dropStubs: true };
  const { stages } = await stage(await planFor(project), options);
  const changing = stages.filter(({ markdown }) => markdown.includes('the clean-ups asked for'));
  expect(stages.map(({ id }) => id)).toEqual(['foundation', 'a', 'b', 'c', 'deprecation']);
  expect(changing.map(({ id }) => id)).toEqual(['c']);
});
