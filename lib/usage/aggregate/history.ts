// Reads from git which members of the aggregate tend to change together.
import { cached, unique } from '../../util/collections.ts';
import { repositoryRoot, tryGit } from '../../workspace/git.ts';
import type { ProgramIndex } from '../program-index.ts';

/** How far back to look, and how many of a file's commits to read. */
const COMMITS = 1000;
const COMMITS_PER_FILE = 100;
/**
 * A line of a diff that adds or removes what looks like a member. The group is the member's name.
 */
const CHANGED_MEMBER =
  /^[+-]\s+(?:(?:public|readonly|async|abstract|get|set)\s+)*['"]?([\w$-]+)['"]?\??\s*[(<:]/gm;

/** Runs `git log`, and gives the output for each commit, which starts with its hash. */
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
  const output = tryGit(root, ['log', ...plain, ...args], { timeout: 20_000 });
  return (output ?? '').split('\x01').slice(1);
}

/** The recent commits that modified each file. One call serves every aggregate. */
function recentCommits(root: string): Map<string, string[]> {
  const commits = new Map<string, string[]>();
  if (!repositoryRoot(root)) {
    return commits;
  }
  for (const entry of log(root, [`-n${COMMITS}`, '--name-status', '-z'])) {
    // After the hash, a status and a file name alternate.
    const [hash, ...fields] = entry.split('\0');
    for (let position = 0; position < fields.length; position += 2) {
      if (fields[position].trim() === 'M') {
        cached(commits, fields[position + 1], () => []).push(hash);
      }
    }
  }
  return commits;
}

/**
 * The members that each recent commit of `file` changed together. Without a history, the list is
 * empty.
 */
export function changesTogether(index: ProgramIndex, file: string, members: string[]): string[][] {
  const { root } = index.workspace;
  const commitsByFile = index.memo('commits', undefined, () => recentCommits(root));
  const hashes = commitsByFile.get(file)?.slice(0, COMMITS_PER_FILE);
  if (!hashes) {
    return [];
  }
  const membersChangedBy = (diff: string): string[] => {
    const names = [...diff.matchAll(CHANGED_MEMBER)].map((match) => match[1]);
    return unique(names).filter((name) => members.includes(name));
  };
  const diffs = log(root, ['--no-walk', '-p', '-U0', '-w', ...hashes, '--', file]);
  // A commit that touches most members is a move or a reformat.
  return diffs
    .map(membersChangedBy)
    .filter((changed) => changed.length > 1 && changed.length <= members.length / 2);
}
