// Absolute paths use forward slashes on every system, as the compiler's do.
import fs from 'node:fs';
import path from 'node:path';
import { forwardSlashes } from '../model/plan-rules.ts';

export const absolute = (...segments: string[]): string =>
  forwardSlashes(path.resolve(...segments));

export const relative = (from: string, to: string): string =>
  forwardSlashes(path.relative(from, to));

export const isInside = (folder: string, file: string): boolean =>
  file === folder || file.startsWith(folder.endsWith('/') ? folder : `${folder}/`);

/** The folder and its ancestors, nearest first. */
export function ancestors(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

export function commonFolder(folders: string[]): string {
  const candidates = ancestors(folders[0]);
  return (
    candidates.find((candidate) => folders.every((folder) => isInside(candidate, folder))) ??
    candidates[0]
  );
}

/** Resolves symlinks, also for a file that does not exist yet. */
export function realPath(file: string): string {
  const existing = ancestors(file).find((candidate) => fs.existsSync(candidate)) ?? file;
  return absolute(fs.realpathSync.native(existing), path.relative(existing, file));
}

/** The item whose folder is nearest above the file. */
export function nearest<T extends { folder: string }>(items: T[], file: string): T | undefined {
  let found: T | undefined;
  for (const item of items) {
    if (isInside(item.folder, file) && item.folder.length > (found?.folder.length ?? -1)) {
      found = item;
    }
  }
  return found;
}
