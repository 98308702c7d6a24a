// The commands that push a stage's branch and open its pull request. They are printed, never run.
import { printable, shellWord, windowsWord } from './escape.ts';

export interface Publication {
  branch: string;
  /** Whether a tag has the same name as the branch. */
  isAmbiguous: boolean;
  /** The branch to merge into. */
  target?: string;
  title: string;
  /** The file with the description. Without one, the description is taken from the commit. */
  bodyFile?: string;
}

export function publishCommands(
  { branch, isAmbiguous, target, title, bodyFile }: Publication,
  platform = process.platform,
): string[] {
  const isWindows = platform === 'win32';
  const word = isWindows ? windowsWord : shellWord;
  // `git push` would read a leading plus as the order to force.
  const ref = word(isAmbiguous || branch.startsWith('+') ? `refs/heads/${branch}` : branch);
  const push = `git push -u origin ${ref}`;
  const base = target ? ` --base ${word(target)}` : '';
  const create = `gh pr create --head ${word(branch)}${base} --title ${word(printable(title))}`;
  if (bodyFile) {
    const file = isWindows ? bodyFile.replaceAll('\\', '/') : bodyFile;
    return [push, `${create} --body-file ${word(file)}`];
  }
  const body = `git log -1 --format=%b ${ref} --`;
  // cmd.exe has no `$(...)`, and PowerShell's joins the lines into one.
  return [push, isWindows ? `${body} | ${create} --body-file -` : `${create} --body "$(${body})"`];
}
