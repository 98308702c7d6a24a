// Runs the shell commands of the manual on the sample shop.
import { spawnSync } from 'node:child_process';
import { code } from '../support/code.js';
import { blocksOf, installedShop, PAGES } from '../support/manual.js';
import { CLI, REPOSITORY, scratchFolder, tsc } from '../support/scratch.js';

const TUTORIAL = 'docs/tutorial.md';

const PRELUDE = code`
  npx() { "node_modules/.bin/$1" "\${@:2}"; }
  rolesplit() { node "$ROLESPLIT" "$@"; }
`;

const commandsOf = (page) =>
  blocksOf(page, 'sh').filter((block) => /^(npx|rolesplit) /.test(block));

function runShell(cwd, script, env = {}) {
  return spawnSync('bash', ['-ec', PRELUDE + script], {
    cwd,
    env: { ...process.env, ROLESPLIT: CLI, ...env },
    encoding: 'utf8',
  });
}

test.each(PAGES.filter((page) => page !== TUTORIAL && commandsOf(page).length))(
  'the commands in %s run in order, and print what it quotes',
  (page) => {
    const project = installedShop();
    const { status, stderr } = runShell(project, commandsOf(page).join(''));
    // With the output in the comparison, a failure shows it.
    expect({ status, stderr }).toMatchObject({ status: 0 });
    for (const quoted of blocksOf(page, 'text')) {
      expect(stderr).toContain(quoted);
    }
    expect(tsc(project)).toEqual({ status: 0, output: '' });
  },
);

test('the tutorial runs from the clone, and prints what it quotes', () => {
  const { status, stdout } = runShell(
    REPOSITORY,
    `exec 2>&1\n${blocksOf(TUTORIAL, 'sh').join('')}`,
    {
      TMPDIR: scratchFolder(),
      GIT_CONFIG_GLOBAL: '/dev/null',
      GIT_AUTHOR_NAME: 'test',
      GIT_AUTHOR_EMAIL: 'test@example.invalid',
      GIT_COMMITTER_NAME: 'test',
      GIT_COMMITTER_EMAIL: 'test@example.invalid',
    },
  );
  expect({ status, stdout }).toMatchObject({ status: 0 });
  for (const quoted of blocksOf(TUTORIAL, 'console')) {
    expect(stdout).toContain(quoted);
  }
});
