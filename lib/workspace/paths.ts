// Absolute paths use forward slashes on every system, as the compiler's do.
import fs from 'node:fs';
import path from 'node:path';
import { forwardSlashes } from '../model/plan-rules.ts';

/**
 * Windows has several spellings for the start of a path. `//?/c:/a` and `c:/a` become `C:/a`, and
 * `//?/UNC/server/share` becomes `//server/share`.
 */
const withPlainStart = (file: string): string =>
  file
    .replace(/^\/\/[?.]\/UNC\//i, '//')
    .replace(/^\/\/[?.]\/(?=[a-z]:)/i, '')
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase());

export function absolute(...segments: string[]): string {
  const resolved = forwardSlashes(path.resolve(...segments));
  // Resolving once more gives the top of a share its final slash.
  return resolved.startsWith('//')
    ? forwardSlashes(path.resolve(withPlainStart(resolved)))
    : withPlainStart(resolved);
}

/** Unlike `path.posix.join`, this keeps both leading slashes of `//server/share`. */
export const childOf = (folder: string, name: string): string =>
  folder.endsWith('/') ? folder + name : `${folder}/${name}`;

export const relative = (from: string, to: string): string =>
  forwardSlashes(path.relative(from, to));

export const isInside = (folder: string, file: string): boolean =>
  file === folder || file.startsWith(childOf(folder, ''));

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
  const existing = ancestors(file).find((candidate) => fs.existsSync(candidate));
  // On Windows, even the drive or the share may not exist.
  return existing
    ? absolute(fs.realpathSync.native(existing), path.relative(existing, file))
    : file;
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
