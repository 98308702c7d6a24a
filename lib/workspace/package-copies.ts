// A package manager usually links a workspace package into node_modules, but it may install a copy:
// pnpm for an injected dependency, and Yarn, pnpm or `npm --install-links` for a `file:` range. The
// next install renews the copy from the sources, so an import of it counts as one of the sources.
import fs from 'node:fs';
import type { Layout } from './layout.ts';
import type { Package } from './packages.ts';
import { absolute, ancestors, realPath, relative } from './paths.ts';
import { isOwnFile } from './system.ts';

export interface PackageCopy {
  /** The copy's folder, with symlinks resolved. */
  folder: string;
  /** The folder of the workspace package. */
  original: string;
}

/** pnpm names the copy of a folder `name@file+packages+core`, or before version 9 `file+…`. */
const PNPM_COPY = /\/\.pnpm\/(?:[^/]+@)?file\+([^/]+)\/node_modules\//;

function installedFolder({ plugAndPlay }: Layout, user: Package, name: string): string | undefined {
  if (plugAndPlay) {
    return plugAndPlay.folderOf(name, `${user.folder}/package.json`);
  }
  const folder = ancestors(user.folder)
    .map((above) => absolute(above, 'node_modules', name))
    .find((candidate) => fs.existsSync(candidate));
  return folder && realPath(folder);
}

/** Whether pnpm made the folder from this package. A long name is cut short, and ends in a hash. */
function isInjectedFrom(root: string, original: Package, folder: string): boolean {
  const named = PNPM_COPY.exec(folder)?.[1];
  if (!named || /\.(tgz|tar)/.test(named)) {
    return false;
  }
  const expected = relative(root, original.folder).replaceAll('/', '+');
  return `${named}_`.startsWith(`${expected}_`) || expected.startsWith(named.replace(/_\w+$/, ''));
}

/** A package from a registry may have the name of a workspace package, and is no copy of it. */
function copyFor(layout: Layout, user: Package, name: string): PackageCopy | undefined {
  const range = String(user.dependencies[name]);
  const place = /^(?:file:|(?=\.\.?\/))(.+)/.exec(range)?.[1];
  const realName = /^workspace:(@?[^@]+)@/.exec(range)?.[1] ?? name;
  const original = layout.packages.find((member) =>
    place ? member.folder === absolute(user.folder, place) : member.name === realName,
  );
  const folder = original && installedFolder(layout, user, name);
  if (!original || !folder || isOwnFile(folder)) {
    return undefined;
  }
  const isCopy =
    place !== undefined ||
    range.startsWith('workspace:') ||
    isInjectedFrom(layout.root, original, folder);
  return isCopy ? { folder, original: original.folder } : undefined;
}

export const findPackageCopies = (layout: Layout): PackageCopy[] =>
  layout.packages.flatMap((user) =>
    Object.keys(user.dependencies).flatMap((name) => copyFor(layout, user, name) ?? []),
  );
