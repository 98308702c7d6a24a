import { cached, unique } from '../../util/collections.ts';
import { repositoryRoot, tryGit } from '../../workspace/git.ts';
import type { ProgramIndex } from '../program-index.ts';

/** How far back to look, and how many of a file's commits to read. */
const COMMITS = 1000;
const COMMITS_PER_FILE = 100;
const CHANGED_MEMBER =
  /^[+-]\s+(?:(?:public|readonly|async|abstract|get|set)\s+)*['"]?([\w$-]+)['"]?\??\s*[(<:]/gm;

function log(root: string, args: string[]): string[] {
  // No diff drivers or signature checks: they would run programs that the repository configures.
  const plain = [
    '--no-ext-diff',
    '--no-textconv',
    '--no-show-signature',
    '--no-color',
    '--no-renames',
    '--no-merges',
    '--relative',
    '--format=%x01%H',
  ];
  return (
    tryGit(root, ['log', ...plain, ...args], {
      timeout: 20_000,
      env: { GIT_NO_LAZY_FETCH: '1' },
    }) ?? ''
  )
    .split('\x01')
    .slice(1);
}

/** The recent commits that modified each file. One call serves every aggregate. */
function recentCommits(root: string): Map<string, string[]> {
  const commits = new Map<string, string[]>();
  for (const entry of repositoryRoot(root)
    ? log(root, [`-n${COMMITS}`, '--name-status', '-z'])
    : []) {
    const [hash, ...fields] = entry.split('\0');
    fields.forEach(
      (status, position) =>
        position % 2 === 0 &&
        status.trim() === 'M' &&
        cached(commits, fields[position + 1], () => []).push(hash),
    );
  }
  return commits;
}

/** The members that each recent commit of `file` changed together. No history gives none. */
export function changesTogether(index: ProgramIndex, file: string, members: string[]): string[][] {
  const { root } = index.workspace;
  const hashes = index
    .memo('commits', undefined, () => recentCommits(root))
    .get(file)
    ?.slice(0, COMMITS_PER_FILE);
  return (
    (hashes ? log(root, ['--no-walk', '-p', '-U0', '-w', ...hashes, '--', file]) : [])
      .map((commit) =>
        unique([...commit.matchAll(CHANGED_MEMBER)].map((match) => match[1])).filter((name) =>
          members.includes(name),
        ),
      )
      // A commit that touches most members is a move or a reformat.
      .filter((changed) => changed.length > 1 && changed.length <= members.length / 2)
  );
}
