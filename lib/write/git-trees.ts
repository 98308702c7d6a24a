// Builds the git tree that a set of stages would give, without touching the user's index or files.
import { cached } from '../util/collections.ts';
import { InputError } from '../util/errors.ts';
import { git, tryGit } from '../workspace/git.ts';
import { relative } from '../workspace/paths.ts';
import type { FileChange } from './changes.ts';
import { unifiedDiff } from './diff.ts';
import type { Stage } from './stages.ts';

/** Returns the hash of the tree of HEAD with the changes of these stages on top. */
export type TreeBuilder = (stages: Stage[]) => string;

const PLAIN_FILE_MODE = '100644';

/** The mode and the blob's hash of each file in a commit, by path. */
function filesInCommit(top: string, commit: string): Map<string, { mode: string; blob: string }> {
  const files = new Map<string, { mode: string; blob: string }>();
  // Each entry is `<mode> <type> <hash>`, a tab and the path.
  for (const entry of git(top, ['ls-tree', '-rz', commit]).split('\0')) {
    const [about, name] = entry.split(/\t(.*)/s);
    const [mode, , blob] = about.split(' ');
    files.set(name, { mode, blob });
  }
  return files;
}

/** The bytes of each changed file before the first stage that changes it. */
function originalsOf(stages: Stage[]): Map<string, Buffer | undefined> {
  const originals = new Map<string, Buffer | undefined>();
  for (const { path: file, before } of stages.flatMap(({ changes }) => changes)) {
    if (!originals.has(file)) {
      originals.set(file, before);
    }
  }
  return originals;
}

/** `indexFile` is a path for the private index in which the trees are put together. */
export function createTreeBuilder(
  top: string,
  head: string,
  indexFile: string,
  allStages: Stage[],
): TreeBuilder {
  const env = { GIT_INDEX_FILE: indexFile };
  const committed = filesInCommit(top, head);
  const originals = originalsOf(allStages);
  const blobs = new Map<Buffer, string>();
  const blobOf = (name: string, bytes: Buffer): string =>
    cached(blobs, bytes, () =>
      git(top, ['hash-object', '-w', '--stdin', `--path=${name}`], { input: bytes }),
    );

  /** Whether the file on the disk is the same as in HEAD, or is missing from both. */
  function matchesHead({ path: file }: FileChange): boolean {
    const name = relative(top, file);
    const original = originals.get(file);
    const blobOnDisk = original && blobOf(name, original);
    return blobOnDisk === committed.get(name)?.blob;
  }

  function addWholeFiles(changes: FileChange[]): void {
    const entries = changes.map(({ path: file, after }) => {
      const name = relative(top, file);
      const mode = committed.get(name)?.mode ?? PLAIN_FILE_MODE;
      return `${mode} ${blobOf(name, after ?? Buffer.alloc(0))}\t${name}\0`;
    });
    git(top, ['update-index', '-z', '--index-info'], { env, input: entries.join('') });
  }

  /** Adds only the stage's own hunks, so that the user's uncommitted edits stay out of the tree. */
  function addHunks(change: FileChange): void {
    const input = unifiedDiff(top, [change]);
    const output = tryGit(top, ['apply', '--cached', '--whitespace=nowarn', '-'], { env, input });
    if (output === undefined) {
      throw new InputError(
        `${relative(top, change.path)} has uncommitted changes where a stage edits it. ` +
          'Commit or stash them, or use --out alone.',
      );
    }
  }

  return (stages) => {
    git(top, ['read-tree', head], { env });
    for (const { changes } of stages) {
      addWholeFiles(changes.filter(matchesHead));
      for (const change of changes) {
        if (!matchesHead(change)) {
          addHunks(change);
        }
      }
    }
    return git(top, ['write-tree'], { env });
  };
}
