// Runs git.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { RefusedError } from '../util/errors.ts';
import { ancestors } from './paths.ts';

export interface GitOptions {
  input?: Buffer | string;
  env?: Record<string, string>;
  timeout?: number;
}

// Hooks and the file system monitor are the user's code, which rolesplit must not run.
const NO_HOOKS = ['-c', 'core.hooksPath=/dev/null', '-c', 'core.fsmonitor=false'];

const MOST_OUTPUT_BYTES = 2 ** 28;

function run(folder: string, args: string[], { env, ...options }: GitOptions) {
  return spawnSync('git', [...NO_HOOKS, ...args], {
    ...options,
    cwd: folder,
    env: { ...process.env, GIT_LITERAL_PATHSPECS: '1', ...env },
    maxBuffer: MOST_OUTPUT_BYTES,
  });
}

/** Git's output, or undefined if git fails or is not installed. */
export function tryGit(
  folder: string,
  args: string[],
  options: GitOptions = {},
): string | undefined {
  const result = run(folder, args, options);
  return result.status === 0 ? result.stdout.toString().replace(/\n$/, '') : undefined;
}

/** What git printed, which is only a part of the answer if git failed on the way. */
export const gitBytes = (folder: string, args: string[], options: GitOptions): Buffer =>
  run(folder, args, options).stdout ?? Buffer.alloc(0);

export function git(folder: string, args: string[], options: GitOptions = {}): string {
  const result = run(folder, args, options);
  if (result.status !== 0) {
    throw new RefusedError(
      `git ${args[0]} failed: ${result.error?.message ?? result.stderr.toString().trim()}`,
    );
  }
  return result.stdout.toString().replace(/\n$/, '');
}

export const repositoryRoot = (folder: string): string | undefined =>
  ancestors(folder).find((above) => fs.existsSync(`${above}/.git`));

/**
 * The changed and untracked files, relative to the top of the repository. Asking for them does not
 * refresh the user's index.
 */
export function uncommittedFiles(top: string): string[] {
  const status =
    tryGit(top, [
      '--no-optional-locks',
      'status',
      '--porcelain',
      '-z',
      '--no-renames',
      '--untracked-files=all',
    ]) ?? '';
  // Each entry is two letters of status, a space and the path.
  return status
    .split('\0')
    .filter(Boolean)
    .map((entry) => entry.slice(3));
}
