// Tells which files of the program git ignores. A tool has made such a file, as Nuxt and SvelteKit
// do. An edit to it would be overwritten, and a patch with that edit applies in no other clone.
import { repositoryRoot, tryGit } from './git.ts';
import type { Layout } from './layout.ts';
import { absolute, isInside } from './paths.ts';

/** The ignored files, and the folders that are ignored as a whole. */
function listIgnored(root: string): string[] {
  const listed =
    repositoryRoot(root) &&
    tryGit(root, ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory']);
  return (listed ?? '')
    .split('\0')
    .filter(Boolean)
    .map((name) => absolute(root, name));
}

/** Git is asked only about a file that the inventory lacks, and few programs have one. */
export function gitIgnoredTest({ root, inventory }: Layout): (file: string) => boolean {
  const known = new Set(inventory);
  let ignored: string[] | undefined;
  return (file) => {
    if (known.has(file)) {
      return false;
    }
    // A workspace may itself lie in an ignored folder, which says nothing about its files.
    ignored ??= listIgnored(root).filter((place) => !isInside(place, root));
    return ignored.some((place) => isInside(place, file));
  };
}
