// Lists the files of a repository, whatever its tsconfigs say.
import fs from 'node:fs';
import ignore from 'ignore';
import { globSync } from 'tinyglobby';
import { unique } from '../util/collections.ts';
import { repositoryRoot, tryGit } from './git.ts';
import { createSpeller } from './letter-case.ts';
import { absolute } from './paths.ts';
import { system, unlessMissing } from './system.ts';
import { isLinkedWorktree, otherCheckoutTest } from './worktrees.ts';

export const NEVER_OURS = /(^|\/)(node_modules|\.git|\.yarn|\.pnp\.[\w.]+)(\/|$)/;

/** Whether a folder that git lists is the top of another repository, such as a submodule. */
const isNestedRepository = (folder: string): boolean =>
  fs.existsSync(`${folder}/.git`) &&
  !fs.lstatSync(folder).isSymbolicLink() &&
  !isLinkedWorktree(folder);

/**
 * The files that git tracks or would track. Git shows a submodule as one entry, so its files are
 * listed by its own repository.
 */
function knownToGit(folder: string): string[] {
  const listed =
    repositoryRoot(folder) &&
    tryGit(folder, ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  return unique((listed ?? '').split('\0'))
    .filter((name) => name && !NEVER_OURS.test(name))
    .map((name) => absolute(folder, name))
    .flatMap((file) => {
      // A link may dangle, or lead back to itself.
      const found = unlessMissing(() => fs.statSync(file));
      if (!found) {
        return [];
      }
      if (!found.isDirectory()) {
        return [file];
      }
      return file !== folder && isNestedRepository(file) ? knownToGit(file) : [];
    });
}

/** Lists the files without git. Only the `.gitignore` of the folder itself is honoured. */
function inTree(folder: string): string[] {
  const ignored = ignore().add(system.readFile(`${folder}/.gitignore`) ?? '');
  return globSync('**', {
    cwd: folder,
    dot: true,
    followSymbolicLinks: false,
    ignore: ['**/node_modules/**', '**/.git/**'],
  })
    .filter((name) => !NEVER_OURS.test(name) && !ignored.ignores(name))
    .map((name) => absolute(folder, name));
}

/** The files below a folder, as sorted absolute paths. Linked worktrees are left out. */
export function listFiles(folder: string): string[] {
  const tracked = knownToGit(folder);
  const isInOtherCheckout = otherCheckoutTest(folder);
  // Git keeps the old spelling of a file whose name has changed only in case.
  const files = tracked.length ? unique(tracked.map(createSpeller())) : inTree(folder);
  return files.filter((file) => !isInOtherCheckout(file)).sort();
}
