// What a kind of workspace has to say. A new kind is one file here, and an entry in `packages.ts`.
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { absolute } from '../paths.ts';

export interface WorkspaceKind {
  /** The folders of the members, if `root` is the root of such a workspace. */
  membersOf: (root: string) => string[] | Promise<string[]>;
  /** A member's name, where it need not have a package.json. */
  nameOf?: (member: string) => string | undefined;
}

/** The folders that match the globs and have a file of that name. */
export function foldersWith(manifest: string, root: string, globs: string[]): string[] {
  const patterns = globs.map((glob) => `${glob.replace(/\/$/, '')}/${manifest}`);
  const found = patterns.length
    ? globSync(patterns, { cwd: root, ignore: ['**/node_modules/**'] })
    : [];
  return found.sort().map((file) => absolute(root, path.dirname(file)));
}
