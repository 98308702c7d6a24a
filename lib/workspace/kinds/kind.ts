// The contract for a kind of workspace, such as npm's or Nx's. To support another kind, add a file
// to this folder and an entry to `packages.ts`.
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { absolute } from '../paths.ts';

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
  return found.sort().map((file) => absolute(root, path.dirname(file)));
}
