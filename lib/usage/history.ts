import path from 'node:path';
import { unique } from '../model/collections.ts';
import { tryGit } from '../workspace/git.ts';

const COMMITS = 200;
const TIMEOUT_MS = 10_000;
const CHANGED_MEMBER = /^[+-]\s+(?:(?:public|readonly|async|abstract|get|set)\s+)*['"]?([\w$-]+)['"]?\??\s*[(<:]/gm;

/** The members that each recent commit of `file` changed together. No history gives none. */
export function changesTogether(file: string, members: string[]): string[][] {
  // No diff drivers or signature checks: they would run programs that the repository configures.
  const args = ['log', `-n${COMMITS}`, '--no-merges', '--no-ext-diff', '--no-textconv', '--no-show-signature', '--no-color', '--format=%x00', '-p', '-U0', '-w', '--', path.basename(file)];
  const log = tryGit(path.dirname(file), args, { timeout: TIMEOUT_MS, env: { GIT_NO_LAZY_FETCH: '1' } }) ?? '';
  return log
    .split('\0')
    .map((commit) => unique([...commit.matchAll(CHANGED_MEMBER)].map((match) => match[1])).filter((name) => members.includes(name)))
    // A commit that touches most members is a move or a reformat.
    .filter((changed) => changed.length > 1 && changed.length <= members.length / 2);
}
