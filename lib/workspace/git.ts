// Runs git, and keeps it from running the programs that the user's config names.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { unique } from '../util/collections.ts';
import { RefusedError } from '../util/errors.ts';
import { ancestors } from './paths.ts';

export interface GitOptions {
  input?: Buffer | string;
  env?: Record<string, string>;
  timeout?: number;
  /** Lets git run the user's filters. Only a flag of the user's may ask for that. */
  runFilters?: boolean;
}

const FIXED_SETTINGS = [
  'core.hooksPath=/dev/null',
  'core.fsmonitor=',
  // To show a signature, git would run the program that checks it.
  'log.showSignature=false',
  // Git would refuse to convert a file whose line endings are not those of a checkout.
  'core.safecrlf=false',
  // Node writes and reads UTF-8, whatever the user's own terminal does.
  'i18n.commitEncoding=UTF-8',
  'i18n.logOutputEncoding=UTF-8',
].flatMap((setting) => ['-c', setting]);

const FIXED_VARIABLES = {
  GIT_LITERAL_PATHSPECS: '1',
  // A look at the status must not refresh the user's index.
  GIT_OPTIONAL_LOCKS: '0',
  // A partial clone would fetch a missing object, through the user's SSH command and credential
  // helper. Git knows the first variable only since 2024, so the second forbids every transport.
  GIT_NO_LAZY_FETCH: '1',
  GIT_ALLOW_PROTOCOL: 'none',
  // This would make `git config` read another file than the other commands do.
  GIT_CONFIG: undefined,
  // See `emptied`.
  ROLESPLIT_EMPTY: '',
};

/** As rolesplit calls them, these start no hook and no filter, which saves a look at the config. */
const INERT_COMMANDS = new Set([
  'cat-file',
  'check-attr',
  'check-ref-format',
  'commit-tree',
  'config',
  'for-each-ref',
  'log',
  'ls-files',
  'ls-tree',
  'rev-list',
  'rev-parse',
  'symbolic-ref',
  'var',
]);

const MOST_OUTPUT_BYTES = 2 ** 28;

/** The settings whose keys match the pattern, each with its last value. */
export function gitConfig(folder: string, pattern: string): Map<string, string> {
  const listed = tryGit(folder, ['config', '-z', '--get-regexp', pattern]) ?? '';
  const settings = new Map<string, string>();
  for (const entry of listed.split('\0').filter(Boolean)) {
    const [key, value = 'true'] = entry.split(/\n(.*)/s);
    settings.set(key, value);
  }
  return settings;
}

/**
 * The arguments that give a setting an empty value, which git takes for "no command" and for false.
 * `-c` would cut a key at an `=` in its name, so such a key gets its value from an empty variable.
 */
const emptied = (key: string): string[] =>
  key.includes('=') ? [`--config-env=${key}=ROLESPLIT_EMPTY`] : ['-c', `${key}=`];

/** Git has no one switch for the hooks and filters in its config, so each is turned off by name. */
function switchesOff(folder: string, runFilters = false): string[] {
  const pattern = String.raw`^(hook\..*\.event|filter\..*\.(clean|smudge|process|required))$`;
  const keys = [...gitConfig(folder, pattern).keys()].filter(
    (key) => !runFilters || key.startsWith('hook.'),
  );
  return unique(keys.map((key) => key.replace(/\.event$/, '.enabled'))).flatMap(emptied);
}

function run(folder: string, args: string[], { env, runFilters, ...options }: GitOptions) {
  const switches = INERT_COMMANDS.has(args[0]) ? [] : switchesOff(folder, runFilters);
  return spawnSync('git', [...FIXED_SETTINGS, ...switches, ...args], {
    ...options,
    cwd: folder,
    env: { ...process.env, ...FIXED_VARIABLES, ...env },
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

const reasonOf = ({ error, stderr }: ReturnType<typeof run>): string =>
  error?.message ??
  stderr
    .toString()
    .trim()
    .replace(/\s*\n\s*/g, ' ');

/** Git's own reason, if it cannot work in the repository around `folder`. */
export function whyGitRefuses(folder: string): string | undefined {
  const result = repositoryRoot(folder) && run(folder, ['rev-parse', '--git-dir'], {});
  return result && result.status !== 0 ? reasonOf(result) : undefined;
}

/**
 * Git refuses a repository that another user owns, as is common in a container. Its message is
 * translated, but always names the setting that helps.
 */
export function ownershipWarning(folder: string): string | undefined {
  const reason = whyGitRefuses(folder);
  return reason?.includes('safe.directory')
    ? 'Git refuses this repository, so its history, its attributes and the files that it ' +
        `ignores or leaves out are unknown. It says: ${reason}`
    : undefined;
}

export function git(folder: string, args: string[], options: GitOptions = {}): string {
  const result = run(folder, args, options);
  if (result.status !== 0) {
    throw new RefusedError(`git ${args[0]} failed: ${reasonOf(result)}`);
  }
  return result.stdout.toString().replace(/\n$/, '');
}

/** Lends `work` a folder for an index or for objects that must stay out of the repository. */
export function withScratchFolder<T>(work: (folder: string) => T): T {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'rolesplit-git-'));
  try {
    return work(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

export const repositoryRoot = (folder: string): string | undefined =>
  ancestors(folder).find((above) => fs.existsSync(`${above}/.git`));

/** Git is asked, because a linked worktree and a submodule keep their HEAD outside their folder. */
export const headCommit = (folder: string): string | undefined =>
  repositoryRoot(folder) && tryGit(folder, ['rev-parse', '--verify', 'HEAD^{commit}']);

/**
 * The changed and untracked files, relative to the top of the repository. Submodules are left out,
 * because git would look into each under its own config.
 */
export function uncommittedFiles(top: string, runFilters?: boolean): string[] {
  const status =
    tryGit(
      top,
      [
        'status',
        '--porcelain',
        '-z',
        '--no-renames',
        '--ignore-submodules=all',
        '--untracked-files=all',
      ],
      { runFilters },
    ) ?? '';
  // Each entry is two letters of status, a space and the path.
  return status
    .split('\0')
    .filter(Boolean)
    .map((entry) => entry.slice(3));
}
