// Finds the workspace around a folder, and its packages.
import path from 'node:path';
import { unique } from '../util/collections.ts';
import type { WorkspaceKind } from './kinds/kind.ts';
import { lerna } from './kinds/lerna.ts';
import { npm } from './kinds/npm.ts';
import { nx } from './kinds/nx.ts';
import { pnpm } from './kinds/pnpm.ts';
import { rush } from './kinds/rush.ts';
import { DEPENDENCY_FIELDS, packageFolder, readManifest, type Manifest } from './manifest.ts';
import { ancestors, isInside } from './paths.ts';
import { isLinkedWorktree, otherCheckoutTest } from './worktrees.ts';

export interface Package {
  name: string;
  /** False if nothing names the package, so that `name` is just that of its folder. */
  isNamed: boolean;
  folder: string;
  published: boolean;
  /** Declared version ranges of every kind, by package name. */
  dependencies: Record<string, string>;
}

const KINDS: WorkspaceKind[] = [npm, pnpm, lerna, rush, nx];

/**
 * A VS Code extension goes to the marketplace, where no code imports it. A library for extensions
 * names that engine too, but it has typings, and none of the fields that only an extension has.
 */
function isEditorExtension(manifest: Manifest): boolean {
  const { engines, publisher, contributes, activationEvents, types, typings, exports } = manifest;
  const hasExtensionFields = Boolean(publisher ?? contributes ?? activationEvents);
  return Boolean(engines?.vscode) && (hasExtensionFields || !(types ?? typings ?? exports));
}

const isPublished = (manifest: Manifest): boolean =>
  Boolean(manifest.name && manifest.version && !manifest.private) && !isEditorExtension(manifest);

function packageAt(folder: string): Package {
  const manifest = readManifest(`${folder}/package.json`) ?? {};
  const name = manifest.name ?? KINDS.map((kind) => kind.nameOf?.(folder)).find(Boolean);
  return {
    name: name ?? path.basename(folder),
    isNamed: name !== undefined,
    folder,
    published: isPublished(manifest),
    dependencies: Object.fromEntries(
      DEPENDENCY_FIELDS.flatMap((field) => Object.entries(manifest[field] ?? {})),
    ),
  };
}

/** The outermost workspace that `folder` is the root of, or lies in. */
export async function findWorkspace(
  folder: string,
): Promise<{ root: string; members: string[] } | undefined> {
  let found: { root: string; members: string[] } | undefined;
  for (const root of ancestors(folder)) {
    // To count, a workspace must take in the one that was found before, or else the folder's
    // package.
    const home = found?.root ?? packageFolder(folder) ?? folder;
    const isInOtherCheckout = otherCheckoutTest(root);
    const members = unique(
      (await Promise.all(KINDS.map(async (kind) => kind.membersOf(root)))).flat(),
    ).filter((member) => !isInOtherCheckout(`${member}/package.json`));
    const isInMember = members.some((member) => isInside(member, folder) && isInside(home, member));
    if (members.length && (root === folder || root === home || isInMember)) {
      found = { root, members };
    }
    // What lies above a linked worktree belongs to another branch.
    if (isLinkedWorktree(root)) {
      break;
    }
  }
  return found;
}

/** The root package, the workspace's members, and the packages around the given project folders. */
export function loadPackages(root: string, members: string[], projectFolders: string[]): Package[] {
  const around = projectFolders
    .filter((folder) => !members.some((member) => isInside(member, folder)))
    .map((folder) => packageFolder(folder) ?? root);
  return unique([packageFolder(root) ?? root, ...members, ...around]).map(packageAt);
}
