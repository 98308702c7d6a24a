// How a migration is cut into stages, and how the stages become branches and patches.
import fs from 'node:fs';
import path from 'node:path';
import { analyze, plan } from '../../lib/index.ts';
import { stagePlan } from '../../lib/migration/commands/stage.ts';
import { createBranches } from '../../lib/write/branches.ts';
import { earlierStages } from '../../lib/write/stages.ts';
import {
  cli,
  commitAll,
  git,
  IMPORT,
  makeProject,
  read,
  ROLE_FLAGS,
  ROLES,
  scratchFolder,
  writeFiles,
} from '../support/scratch.js';

const graph = ({ stages }) =>
  Object.fromEntries(
    stages
      .filter(({ id }) => id !== 'deprecation')
      .map(({ id, dependsOn }) => [id, dependsOn.join()]),
  );

const staged = async (project, options) =>
  stagePlan(plan(await analyze('Store', { project }), { roles: ROLES }), { project, ...options });

describe('the cut', () => {
  const use = (name, body = '', imports = '') =>
    `import { Store } from '../store';\n${imports}export function ${name}(store: Store): void { store.list(); ${body} }\n`;
  const files = {
    'a/one.ts': use('one', 'two(store);', `import { two } from '../b/two';\n`),
    'a/leaf.ts': use('leaf'),
    'b/two.ts': use('two', 'leaf(store);', `import { leaf } from '../a/leaf';\n`),
    'c/three.ts': use('three'),
    CODEOWNERS: '# Teams\n/a/ @red\nb/* @red\n',
  };

  test('folders that need each other become one stage', async () => {
    expect(graph(await staged(makeProject(files), { by: 'directory' }))).toEqual({
      foundation: '',
      'a--b': 'foundation',
      c: 'foundation',
    });
  });

  test('by owner', async () => {
    expect(graph(await staged(makeProject(files), { by: 'owner' }))).toEqual({
      foundation: '',
      red: 'foundation',
      unowned: 'foundation',
    });
  });

  test('--max-files keeps the order of flows', async () => {
    expect(graph(await staged(makeProject(files), { maxFiles: 2 }))).toEqual({
      foundation: '',
      'a-leaf': 'foundation',
      'a-one': 'foundation,a-leaf',
    });
  });

  test('branches leave uncommitted work out, and never replace the branch in use', async () => {
    const project = commitAll(
      makeProject({
        'use.ts': `${IMPORT}export const f = (a: Store) => a.list();\n${'\n'.repeat(9)}`,
      }),
    );
    fs.appendFileSync(path.join(project, 'use.ts'), '// mine\n');
    const staging = await staged(project, { by: 'directory' });
    expect(staging.uncommitted).toEqual(['use.ts']);
    const { branch } = createBranches(staging, {})[1];
    expect(git(project, ['show', `${branch}:use.ts`])).toBe(
      `import { Reader } from './store';\nexport const f = (a: Reader) => a.list();`,
    );
    git(project, ['checkout', '-qf', branch]);
    expect(() => createBranches(staging, { force: true })).toThrow('is checked out');
  });
});

describe('stages as teams merge them', () => {
  const FILES = { 'use.ts': `${IMPORT}export const count = (a: Store) => a.list().length;\n` };

  test('--force names the commit of a reviewer that it takes off a branch, and none of its own', async () => {
    const project = commitAll(makeProject(FILES));
    const again = async () =>
      createBranches(await staged(project), { force: true }).flatMap(({ dropped = [] }) => dropped);
    await again();
    expect(await again()).toEqual([]);
    git(project, ['checkout', '-q', 'rolesplit/store/foundation']);
    commitAll(writeFiles(project, { 'note.txt': '' }), 'Address the review');
    const commit = git(project, ['rev-parse', 'HEAD']);
    git(project, ['checkout', '-q', 'main']);
    expect(await again()).toEqual([{ commit, subject: 'Address the review' }]);
  });

  test('a patch from a checkout with core.autocrlf applies there and in one without', () => {
    const [project, windows] = [commitAll(makeProject(FILES)), scratchFolder()];
    git(windows, ['clone', '-q', '-c', 'core.autocrlf=true', project, '.']);
    expect(read(windows, 'use.ts')).toContain('\r\n');
    const { bytes } = cli(windows, ['migrate', 'Store', ...ROLE_FLAGS, '--dry-run']);
    for (const folder of [project, windows]) {
      git(folder, ['apply', '--index', '-'], bytes);
    }
    expect(read(windows, 'use.ts')).toBe(read(project, 'use.ts').replaceAll('\n', '\r\n'));
    expect(read(project, 'use.ts')).toContain('a: Reader');
  });

  test("each of GitLab's sections gives a file owners, and its default ones to a bare path", async () => {
    const project = makeProject({
      ...FILES,
      '.gitlab/CODEOWNERS': '[Code] @all\n*.ts\n\n^[Reports][2] @data\n/use.ts\n/store.ts @core\n',
    });
    const { stages } = await staged(project, { by: 'owner' });
    expect(stages.slice(0, 2).map(({ owners }) => owners)).toEqual([
      ['@all', '@core'],
      ['@all', '@data'],
    ]);
  });

  test('a submodule is named, because a branch cannot change its files', async () => {
    const project = makeProject({ 'inner/use.ts': FILES['use.ts'].replace('./', '../') });
    commitAll(`${project}/inner`);
    const staging = await staged(commitAll(project));
    expect(() => createBranches(staging, {})).toThrow('in the submodule inner');
  });
});

test("the folder of another migration's stages is refused", () => {
  const folder = writeFiles(scratchFolder(), {
    'stages.json': { aggregate: { name: 'Other' }, stages: [] },
  });
  expect(() => earlierStages(folder, 'Store')).toThrow('holds the stages of Other');
});
