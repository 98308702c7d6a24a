// Worktrees, sparse checkouts and broken links: what is part of this checkout, and what is not.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { retire } from '../../lib/index.ts';
import { findLayout } from '../../lib/workspace/layout.ts';
import { loadWorkspace } from '../../lib/workspace/workspace.ts';
import { code } from '../support/code.js';
import {
  commitAll,
  git,
  makeProject,
  migrate,
  outcomes,
  scratchFolder,
  USE,
  writeFiles,
} from '../support/migrate.js';

const SMALL = { lib: ['es5'] };
const load = async (folder) => loadWorkspace(await findLayout(folder, () => undefined));
const namesIn = ({ root, files }) => files.map(({ fileName }) => fileName.slice(root.length + 1));

describe('a linked worktree', () => {
  function withWorktree() {
    const files = { 'use.ts': USE, 'package.json': { name: 'app', workspaces: ['trees/*'] } };
    const root = commitAll(makeProject(files, SMALL));
    git(root, ['worktree', 'add', '-q', 'trees/feature', '-b', 'feature']);
    return root;
  }

  test('is left out, though an include, a workspace glob and an import reach it', async () => {
    const root = writeFiles(withWorktree(), {
      'peek.ts': "export * from './trees/feature/use';\n",
    });
    const workspace = await load(root);
    expect(namesIn(workspace).sort()).toEqual(['peek.ts', 'store.ts', 'use.ts']);
    expect(workspace.packages).toHaveLength(1);
    expect(workspace.whyReadOnly(`${root}/trees/feature/roles.ts`)).toBe('outside the workspace');
  });

  test('is recognised without its repository', async () => {
    const root = withWorktree();
    fs.rmSync(`${root}/.git`, { recursive: true });
    expect(namesIn(await load(root))).toEqual(['store.ts', 'use.ts']);
  });

  test('is the whole workspace for a run inside it', async () => {
    const worktree = `${withWorktree()}/trees/feature`;
    const workspace = await load(worktree);
    expect([workspace.root, namesIn(workspace)]).toEqual([worktree, ['store.ts', 'use.ts']]);
  });
});

describe('a sparse checkout', () => {
  const FILES = {
    'use.ts': code`
      import type { Store } from './store';
      export class Report {
        constructor(public read: Store, public unread: Store, private hidden: Store) {}
        run() {
          return [this.read.list(), this.unread.list(), this.hidden.list()];
        }
      }
    `,
    'admin/notes.md': 'report.unread',
    'admin/seed.ts': code`
      import type { Report } from '../use';
      import type { Store } from '../store';
      export const seed = (report: Report): Store => report.read;
    `,
  };

  test('keeps what a missing file reads, and holds back retire', async () => {
    const root = commitAll(makeProject(FILES, SMALL));
    git(root, ['sparse-checkout', 'set', '--cone', 'nothing']);
    const result = await migrate(root);
    expect(outcomes(result)).toEqual({ read: 'unseen-file', unread: 'Reader', hidden: 'Reader' });
    expect(result.unseen).toMatchObject([{ file: 'admin/seed.ts', code: 'sparse' }]);
    const { blockers } = await retire('Store', { project: root });
    expect(blockers.map(({ file }) => file)).toContain('admin/seed.ts');
  });

  test('of a partial clone fetches nothing, and keeps all that could be read', async () => {
    const origin = commitAll(makeProject(FILES, SMALL));
    git(origin, ['config', 'uploadpack.allowFilter', 'true']);
    const root = scratchFolder();
    git(root, ['clone', '-q', '--sparse', '--filter=blob:none', pathToFileURL(origin).href, '.']);
    const objects = git(root, ['count-objects', '-v']);
    expect(outcomes(await migrate(root))).toMatchObject({ unread: 'unseen-file' });
    expect(git(root, ['count-objects', '-v'])).toBe(objects);
  });

  test('may leave out a project that the tsconfig references', async () => {
    const tsconfig = { compilerOptions: SMALL, references: [{ path: 'admin' }] };
    const root = commitAll(
      makeProject({ ...FILES, 'tsconfig.json': tsconfig, 'admin/tsconfig.json': {} }),
    );
    git(root, ['sparse-checkout', 'set', '--cone', 'nothing']);
    expect(namesIn(await load(root))).toEqual(['store.ts', 'use.ts']);
  });
});

test.each([true, false])('links that loop or dangle are passed over (git: %s)', async (inGit) => {
  const root = makeProject(
    { 'package.json': { workspaces: ['packages/**'] }, 'packages/a/package.json': {} },
    SMALL,
  );
  const links = {
    'loop.ts': 'loop.ts',
    'dangling.ts': 'nowhere.ts',
    'through-file.json': 'store.ts/x',
    'tsconfig.loop.json': 'tsconfig.loop.json',
    'packages/loop': 'loop',
    'packages/gone': 'nowhere',
    'packages/a/up': '..',
  };
  for (const [link, target] of Object.entries(links)) {
    fs.symlinkSync(target, `${root}/${link}`);
  }
  const workspace = await load(inGit ? commitAll(root) : root);
  expect(namesIn(workspace)).toEqual(['store.ts']);
  expect(workspace.packages.map(({ folder }) => folder)).toEqual([root, `${root}/packages/a`]);
});

test('the roles cannot go below a link that loops', async () => {
  const root = makeProject({ 'use.ts': USE }, SMALL);
  fs.symlinkSync('loop', `${root}/loop`);
  await expect(migrate(root, { module: 'loop/roles.ts' })).rejects.toThrow('loop is not a folder');
});
