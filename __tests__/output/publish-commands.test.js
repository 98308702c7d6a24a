// The printed commands must hand each text to git and gh as it is.
import { execFileSync } from 'node:child_process';
import { publishCommands } from '../../lib/output/publish-commands.ts';

const PLAIN = { branch: 'a/b', isAmbiguous: false, target: 'main', title: 'fix(@a/b): A & B' };

test('a POSIX shell passes every text on unchanged', () => {
  const text = `it's "$HOME" \`id\` $(id) \\ * ! ; é`;
  const commands = publishCommands({ ...PLAIN, title: text, bodyFile: `${text}.md` }, 'linux');
  const script = `gh() { printf '%s\\n' "$8" "\${10}"; }\n${commands[1]}`;
  expect(String(execFileSync('sh', ['-c', script]))).toBe(`${text}\n${text}.md\n`);
});

test('zsh finds no command to look up in a word that starts with =', () => {
  expect(publishCommands({ ...PLAIN, branch: '=a' }, 'darwin')[0]).toBe(`git push -u origin '=a'`);
});

test('a branch whose name starts with + is not pushed by force', () => {
  expect(publishCommands({ ...PLAIN, branch: '+a' }, 'linux')[0]).toBe(
    'git push -u origin refs/heads/+a',
  );
});

test('on Windows, the quotes and the description suit cmd.exe and PowerShell', () => {
  const create = 'gh pr create --head a/b --base main --title "fix(@a/b): A & B" --body-file';
  expect(publishCommands(PLAIN, 'win32')[1]).toBe(`git log -1 --format=%b a/b -- | ${create} -`);
  expect(publishCommands({ ...PLAIN, bodyFile: 'my stages\\a.md' }, 'win32')[1]).toBe(
    `${create} "my stages/a.md"`,
  );
});

test('on Windows, a text that double quotes would expand is quoted for PowerShell', () => {
  expect(publishCommands({ ...PLAIN, title: "it's ’$a" }, 'win32')[1]).toContain(
    "--title 'it''s ’’$a' ",
  );
});
