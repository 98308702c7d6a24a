// Checks the names of the stages' branches against the refs that a repository has.
import { InputError } from '../util/errors.ts';
import { shortSeries } from '../util/wording.ts';
import { git, tryGit } from '../workspace/git.ts';

const MOST_NAMED_BRANCHES = 4;

/** Splits each line of git's output in two, at its first space. */
export const pairsIn = (output = ''): string[][] =>
  output
    .split('\n')
    .filter(Boolean)
    .map((line) => line.split(/ (.*)/));

/** The refs below `refs/<kind>`, each with the worktree that has it checked out, if one does. */
function refsOf(top: string, kind: 'heads' | 'tags' | 'remotes') {
  const format = '--format=%(refname:lstrip=2) %(worktreepath)';
  return pairsIn(git(top, ['for-each-ref', format, `refs/${kind}`])).map(([name, worktree]) => ({
    name,
    worktree,
  }));
}

export const tagNames = (top: string): Set<string> =>
  new Set(refsOf(top, 'tags').map(({ name }) => name));

/** Git's own short form is `heads/main` if a tag is named `main` too, and GitHub refuses that. */
export const currentBranchOf = (top: string): string | undefined =>
  tryGit(top, ['symbolic-ref', 'HEAD'])?.replace(/^refs\/heads\//, '');

/** Refs are like files in folders, so `a` and `a/b` cannot both exist. */
const blocks = (existing: string, wanted: string): boolean =>
  wanted.startsWith(`${existing}/`) || existing.startsWith(`${wanted}/`);

function refuseInvalidNames(top: string, names: string[]): void {
  const invalid = names.find(
    (name) =>
      name.startsWith('-') || tryGit(top, ['check-ref-format', `refs/heads/${name}`]) === undefined,
  );
  if (invalid) {
    throw new InputError(`${invalid} is not a valid branch name. Choose another --branch-prefix.`);
  }
}

export function refuseUnusableNames(top: string, names: string[], force = false): void {
  refuseInvalidNames(top, names);
  const branches = refsOf(top, 'heads');
  for (const wanted of names) {
    const blocker = branches.find(({ name }) => blocks(name, wanted));
    if (blocker) {
      throw new InputError(
        `Git cannot have a branch ${wanted} beside your branch ${blocker.name}. ` +
          'Choose another --branch-prefix, such as split/, or rename that branch.',
      );
    }
  }
  const existing = branches.filter(({ name }) => names.includes(name));
  const checkedOut = existing.find(({ worktree }) => worktree);
  if (checkedOut) {
    throw new InputError(
      `The branch ${checkedOut.name} is checked out. ` +
        'Switch to another branch, or choose another --branch-prefix.',
    );
  }
  if (existing.length && !force) {
    const existingNames = existing.map(({ name }) => name);
    throw new InputError(
      `These branches exist: ${shortSeries(existingNames, MOST_NAMED_BRANCHES)}. ` +
        'Pass --force to overwrite them, or choose another --branch-prefix.',
    );
  }
}

/** A branch of `origin` that would make it refuse one of these names. */
export function remoteBlockerOf(top: string, names: string[]): string | undefined {
  return refsOf(top, 'remotes').find(({ name }) =>
    names.some((wanted) => blocks(name, `origin/${wanted}`)),
  )?.name;
}
