// A linked worktree is the checkout of another branch, even if its folder is inside this one.
import fs from 'node:fs';
import path from 'node:path';
import { memoized } from '../util/collections.ts';
import { absolute, ancestors, isInside, realPath } from './paths.ts';
import { unlessMissing } from './system.ts';

/**
 * The `.git` of a worktree is a file that names a folder in its repository's `worktrees`. That of a
 * submodule is a file too, but names a folder in `modules`, which has no `commondir`.
 */
export function isLinkedWorktree(folder: string): boolean {
  const link = `${folder}/.git`;
  const text = fs.existsSync(link) ? unlessMissing(() => fs.readFileSync(link, 'utf8')) : undefined;
  const named = /^gitdir: *(.+)/.exec(text ?? '')?.[1];
  if (!named) {
    return false;
  }
  const gitFolder = absolute(folder, named.trim());
  // If the repository has moved, only the name is left to go by.
  return fs.existsSync(gitFolder)
    ? fs.existsSync(`${gitFolder}/commondir`)
    : /(?<!\/modules)\/worktrees\/[^/]+$/.test(gitFolder);
}

/** Returns a test for whether a file is in a linked worktree that `home` is not in. */
export function otherCheckoutTest(home: string): (file: string) => boolean {
  const realHome = realPath(home);
  const isOtherTop = memoized((folder) => !isInside(folder, realHome) && isLinkedWorktree(folder));
  const isInOther = memoized((folder) => ancestors(realPath(folder)).some(isOtherTop));
  return (file) => isInOther(path.dirname(file));
}
