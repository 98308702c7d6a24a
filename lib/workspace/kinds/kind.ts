// The contract for a kind of workspace, such as npm's or Nx's. To support another kind, add a file
// to this folder and an entry to `packages.ts`.
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { unique } from '../../util/collections.ts';
import { absolute, isInside, realPath } from '../paths.ts';

export interface WorkspaceKind {
  /** The folders of the members, if `root` is the root of such a workspace. */
  membersOf: (root: string) => string[] | Promise<string[]>;
  /** A member's name, for the kinds whose members need not have a package.json. */
  nameOf?: (member: string) => string | undefined;
}

/** The folders that match the globs and have a file named `manifest`. */
export function foldersWith(manifest: string, root: string, globs: string[]): string[] {
  const patterns = globs.map((glob) => `${glob.replace(/\/$/, '')}/${manifest}`);
  const found = patterns.length
    ? globSync(patterns, { cwd: root, ignore: ['**/node_modules/**'] })
    : [];
  // A link that leads upwards shows the same folders again, under ever longer names.
  const realRoot = realPath(root);
  const folders = found.sort().flatMap((file) => {
    const folder = absolute(root, path.dirname(file));
    const real = realPath(folder);
    if (folder !== root && isInside(real, realRoot)) {
      return [];
    }
    return isInside(root, real) ? real : folder;
  });
  return unique(folders);
}
