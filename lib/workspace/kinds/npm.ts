// npm, Yarn and Bun list their members in package.json. With Yarn, a member may list more.
import { reachable } from '../../util/collections.ts';
import { readManifest } from '../manifest.ts';
import { foldersWith, type WorkspaceKind } from './kind.ts';

function listedBy(folder: string): string[] {
  const listed = readManifest(`${folder}/package.json`)?.workspaces;
  return foldersWith(
    'package.json',
    folder,
    (Array.isArray(listed) ? listed : listed?.packages) ?? [],
  );
}

export const npm: WorkspaceKind = { membersOf: (root) => [...reachable(listedBy(root), listedBy)] };
