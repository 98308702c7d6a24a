// A sparse checkout leaves tracked files off the disk. They are still part of the project, so they
// count as unseen, and their text is taken from git.
import fs from 'node:fs';
import { unique } from '../util/collections.ts';
import { decode } from '../util/encoding.ts';
import { gitBytes, repositoryRoot, tryGit } from './git.ts';
import { NEVER_OURS } from './inventory.ts';
import { absolute } from './paths.ts';

/** The hash of the blob of each file that is left out, by absolute path. */
export type LeftOutFiles = Map<string, string>;

/** An entry of the index for a plain file that has the skip-worktree bit. */
const SKIPPED_FILE = /^S 100\d+ (\w+) \d\t(.*)/s;

export function findLeftOutFiles(folder: string): LeftOutFiles {
  const leftOut: LeftOutFiles = new Map();
  const top = repositoryRoot(folder);
  if (!top) {
    return leftOut;
  }
  const index = tryGit(top, ['ls-files', '-z', '-t', '--stage']) ?? '';
  for (const entry of index.split('\0')) {
    const [, blob, name] = SKIPPED_FILE.exec(entry) ?? [];
    // People also set the bit on a file that is there, to keep their edits out of commits.
    if (name && !NEVER_OURS.test(name) && !fs.existsSync(absolute(top, name))) {
      leftOut.set(absolute(top, name), blob);
    }
  }
  return leftOut;
}

/**
 * The objects of HEAD that a partial clone has not fetched. `cat-file` must not be asked for them,
 * because some versions of git give up at the first one.
 */
function missingObjects(top: string): Set<string> {
  const args = ['rev-list', '--objects', '--no-walk', '--missing=print', 'HEAD', '--'];
  const lines = (tryGit(top, args) ?? '').split('\n');
  return new Set(lines.filter((line) => line.startsWith('?')).map((line) => line.slice(1)));
}

/** The text of each blob that the repository around `folder` has, by its hash. */
export function readBlobs(folder: string, blobs: string[]): Map<string, string> {
  const texts = new Map<string, string>();
  if (!blobs.length) {
    return texts;
  }
  const top = repositoryRoot(folder) ?? folder;
  const missing = missingObjects(top);
  const wanted = unique(blobs).filter((blob) => !missing.has(blob));
  const input = wanted.map((blob) => `${blob}\n`).join('');
  const output = gitBytes(top, ['cat-file', '--batch'], { input });
  // Each answer is the line `<hash> blob <size>`, the bytes and a line feed, or `<hash> missing`.
  let position = 0;
  while (output.includes('\n', position)) {
    const start = output.indexOf('\n', position) + 1;
    const [blob, type, size] = output.toString('latin1', position, start - 1).split(' ');
    const end = start + Number(size);
    if (type === 'blob' && end <= output.length) {
      texts.set(blob, decode(output.subarray(start, end)).text);
    }
    position = size === undefined ? start : end + 1;
  }
  return texts;
}
