// On most Windows and macOS disks, `./Store` finds store.ts. rolesplit knows a file by its path, so
// each path is spelt as the disk spells it. The disk is asked, because Linux can mount such a disk
// too.
import fs from 'node:fs';
import path from 'node:path';
import { memoized } from '../util/collections.ts';
import { childOf } from './paths.ts';
import { unlessMissing } from './system.ts';

const folded = (name: string): string => name.normalize().toLowerCase();

/** `mayRespell` decides about a path whose last name is in its folder only in another case. */
function respeller(mayRespell: (file: string) => boolean): (file: string) => string {
  const namesIn = memoized((folder) => new Set(unlessMissing(() => fs.readdirSync(folder))));
  const respell: (file: string) => string = memoized((file) => {
    if (path.dirname(file) === file) {
      return file;
    }
    const folder = respell(path.dirname(file));
    const name = path.basename(file);
    if (namesIn(folder).has(name) || !mayRespell(file)) {
      return childOf(folder, name);
    }
    const twin = [...namesIn(folder)].find((other) => folded(other) === folded(name));
    return childOf(folder, twin ?? name);
  });
  return respell;
}

/** Returns a function that spells a path as the disk does. It reads each folder once. */
export const createSpeller = (): ((file: string) => string) =>
  respeller((file) => fs.existsSync(file));

/**
 * The path that this path would be on a disk that ignores letter case, if the two differ. A new
 * file must not have such a twin, even where the disk would allow it.
 */
export function caseTwinOf(file: string): string | undefined {
  const twin = respeller(() => true)(file);
  return twin === file ? undefined : twin;
}
