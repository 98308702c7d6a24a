// How a migration is cut into stages, and how the stages become branches and patches.
import fs from 'node:fs';
import path from 'node:path';
import { createBranches } from '../../lib/write/branches.ts';
import { earlierStages } from '../../lib/write/stages.ts';
import { code, fragment } from '../support/code.js';
import {
  cli,
  commitAll,
  git,
  makeProject,
  read,
  ROLE_FLAGS,
  scratchFolder,
  USE,
  writeFiles,
} from '../support/scratch.js';
import { staged } from '../support/staging.js';
import { dependenciesByStage } from '../support/workspace.js';

describe('cutting a migration into stages', () => {
  const reader = (name) => code`
    import { Store } from '../store';
    export function ${name}(store: Store): void {
      store.list();
    }
  `;
  const caller = (name, callee, folder) => code`
    import { Store } from '../store';
    import { ${callee} } from '../${folder}/${callee}';
    export function ${name}(store: Store): void {
      store.list();
      ${callee}(store);
    }
  `;
  // A store flows from folder `a` to folder `b` and back. Folder `c` stands alone.
  const files = {
    'a/one.ts': caller('one', 'two', 'b'),
    'a/leaf.ts': reader('leaf'),
    'b/two.ts': caller('two', 'leaf', 'a'),
    'c/three.ts': reader('three'),
    CODEOWNERS: code`
      # Teams
      /a/ @red
      b/* @red
    `,
  };

  test('folders that need each other become one stage', async () => {
    expect(dependenciesByStage(await staged(makeProject(files), { by: 'directory' }))).toEqual({
      foundation: '',
      'a--b': 'foundation',
      c: 'foundation',
    });
  });

  test('files with the same owner become one stage', async () => {
    expect(dependenciesByStage(await staged(makeProject(files), { by: 'owner' }))).toEqual({
      foundation: '',
      red: 'foundation',
      unowned: 'foundation',
    });
  });

  test('--max-files keeps the order of flows', async () => {
    expect(dependenciesByStage(await staged(makeProject(files), { maxFiles: 2 }))).toEqual({
      foundation: '',
      'a-leaf': 'foundation',
      'a-one': 'foundation,a-leaf',
    });
  });

  test('branches omit uncommitted work, and never replace the current branch', async () => {
    // The blank lines keep the uncommitted edit out of the context of the stage's patch.
    const project = commitAll(makeProject({ 'use.ts': USE + '\n'.repeat(9) }));
    fs.appendFileSync(path.join(project, 'use.ts'), '// mine\n');
    const staging = await staged(project, { by: 'directory' });
    expect(staging.uncommitted).toEqual(['use.ts']);
    const { branch } = createBranches(staging, {})[1];
    expect(git(project, ['show', `${branch}:use.ts`])).toBe(
      fragment`
        import { Reader } from './store';
        export const f = (a: Reader) => a.list();
      `,
    );
    git(project, ['checkout', '-qf', branch]);
    expect(() => createBranches(staging, { force: true })).toThrow('is checked out');
  });
});

describe('stages as teams merge them', () => {
  const FILES = {
    'use.ts': code`
      import { Store } from './store';
      export const count = (a: Store) => a.list().length;
    `,
  };

  test("--force names a reviewer's commit that it drops, and none of its own", async () => {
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

  test('each GitLab section adds owners, and a bare path takes its defaults', async () => {
    const project = makeProject({
      ...FILES,
      '.gitlab/CODEOWNERS': code`
        [Code] @all
        *.ts

        ^[Reports][2] @data
        /use.ts
        /store.ts @core
      `,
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
