// Git's config can name many programs of the user's. Making branches runs none of them.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { stage } from '../../lib/index.ts';
import { git as guardedGit } from '../../lib/workspace/git.ts';
import { commitAll, git, makeProject, scratchFolder, USE, writeFiles } from '../support/scratch.js';
import { configure, planFor } from '../support/staging.js';

/** A program that only leaves a trace. `command` is its path as a shell needs it. */
function spy() {
  const folder = scratchFolder();
  const file = `${folder}/spy`;
  fs.writeFileSync(file, `#!/bin/sh\ntouch "$0.ran"\n`, { mode: 0o755 });
  return { file, command: `'${file}'`, hasRun: () => fs.existsSync(`${file}.ran`) };
}

const branch = async (project, options) =>
  stage(await planFor(project), { project, branches: true, ...options });

/** With a new time on a file, `git status` must read it to tell whether it has changed. */
const touch = (file) => fs.utimesSync(file, 1, 1);

test('no hook, monitor or filter runs', async () => {
  const { file, command, hasRun } = spy();
  const project = makeProject({ 'use.ts': USE, 'a.md': 'a', '.gitattributes': 'a.md filter=a=b' });
  configure(commitAll(project), {
    'core.fsmonitor': command,
    'filter.a=b.clean': command,
    'filter.a=b.required': 'true',
    'hook.refs.event': 'reference-transaction',
    'hook.refs.command': command,
    'hook.An = odd.name.event': 'post-index-change',
    'hook.An = odd.name.command': command,
  });
  writeFiles(project, { '.git/hooks/.keep': '' });
  fs.symlinkSync(file, `${project}/.git/hooks/reference-transaction`);
  touch(`${project}/a.md`);
  expect((await branch(project)).branches).toHaveLength(3);
  expect(hasRun()).toBe(false);
});

test('a hook in the config is switched off, also where this git is too old to run it', () => {
  const project = configure(commitAll(makeProject({})), {
    'hook.Lint.event': 'reference-transaction',
    'hook.Lint.enabled': 'true',
    'alias.setting': 'config --type=bool',
  });
  expect(guardedGit(project, ['setting', 'hook.Lint.enabled'])).toBe('false');
});

test("a submodule's filter does not run", async () => {
  const { command, hasRun } = spy();
  const project = makeProject({ 'inner/a.md': 'a', 'inner/.gitattributes': '* filter=inner' });
  commitAll(`${project}/inner`);
  commitAll(writeFiles(project, { 'use.ts': USE }));
  configure(`${project}/inner`, { 'filter.inner.clean': command });
  touch(`${project}/inner/a.md`);
  await branch(project);
  expect(hasRun()).toBe(false);
});

test('--force checks no signature', async () => {
  const { file, hasRun } = spy();
  const project = commitAll(makeProject({ 'use.ts': USE }));
  const signature = 'gpgsig -----BEGIN PGP SIGNATURE-----\n x\n -----END PGP SIGNATURE-----';
  const text = git(project, ['cat-file', 'commit', 'HEAD']).replace('\n\n', `\n${signature}\n\n`);
  const commit = git(project, ['hash-object', '-w', '-t', 'commit', '--stdin'], text);
  git(project, ['branch', 'rolesplit/store/foundation', commit]);
  configure(project, { 'log.showSignature': 'true', 'gpg.program': file });
  const { branches } = await branch(project, { force: true });
  expect(branches[0].dropped).toEqual([{ commit, subject: 'Change' }]);
  expect(hasRun()).toBe(false);
});

test('a partial clone gets its branches without a fetch', async () => {
  const { command, hasRun } = spy();
  const origin = commitAll(makeProject({ 'use.ts': USE, 'far/a.md': 'a' }));
  configure(origin, { 'uploadpack.allowFilter': 'true' });
  const project = scratchFolder();
  git(project, ['clone', '-q', '--filter=blob:none', '--sparse', pathToFileURL(origin).href, '.']);
  configure(project, { 'user.name': 'a', 'user.email': 'a', 'remote.origin.uploadpack': command });
  const { branches } = await branch(project);
  expect(git(project, ['ls-tree', '--name-only', branches[0].branch, 'far/'])).toBe('far/a.md');
  expect(hasRun()).toBe(false);
});
