// Builds the git tree that a set of stages would give, without touching the user's index or files.
import { cached } from '../util/collections.ts';
import { InputError } from '../util/errors.ts';
import { git, tryGit } from '../workspace/git.ts';
import { relative } from '../workspace/paths.ts';
import { unifiedDiff } from './diff.ts';
import { changesOf, type Stage } from './stages.ts';
import { encodingProblem, type StoredChange } from './stored-form.ts';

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

/** The first change to each file, whose `before` is the file as it is on the disk. */
const firstChanges = (stages: Stage[]): Map<string, StoredChange> =>
  new Map(
    changesOf(stages)
      .toReversed()
      .map((change) => [change.path, change]),
  );

export interface TreeSources {
  top: string;
  head: string;
  /** A path for the private index in which the trees are put together. */
  indexFile: string;
}

export function createTreeBuilder(
  { top, head, indexFile }: TreeSources,
  allStages: Stage[],
): TreeBuilder {
  const env = { GIT_INDEX_FILE: indexFile };
  const committed = filesInCommit(top, head);

  /** The hash of one side of a change. `flags` are for `git hash-object`. */
  function hashOf(change: StoredChange, side: 'before' | 'after', flags: string[]) {
    // A filter may encrypt the file, so a commit must never hold a guess at its result.
    const isFiltered = change.filter !== undefined;
    const input = (isFiltered ? change.onDisk : change)[side];
    const form = isFiltered ? `--path=${relative(top, change.path)}` : '--no-filters';
    return (
      input && git(top, ['hash-object', ...flags, '--stdin', form], { input, runFilters: true })
    );
  }

  /** The files that are the same on the disk as in HEAD, or are missing from both. */
  const unedited = new Set<string>();
  for (const [file, change] of firstChanges(allStages)) {
    if (change.wrongEncoding) {
      throw new InputError(encodingProblem(top, change));
    }
    if (hashOf(change, 'before', []) === committed.get(relative(top, file))?.blob) {
      unedited.add(file);
    } else if (change.filter) {
      // Its hunks cannot go through the filter by themselves, and must not be committed without it.
      throw new InputError(
        `${relative(top, file)} differs from HEAD once its filter, ${change.filter}, has run. ` +
          'Commit or stash the change, which may need `git add --renormalize`, or use --out alone.',
      );
    }
  }

  const blobs = new Map<StoredChange, string | undefined>();

  function addWholeFiles(changes: StoredChange[]): void {
    const entries = changes.map((change) => {
      const name = relative(top, change.path);
      const mode = committed.get(name)?.mode ?? PLAIN_FILE_MODE;
      return `${mode} ${cached(blobs, change, () => hashOf(change, 'after', ['-w']))}\t${name}\0`;
    });
    git(top, ['update-index', '-z', '--index-info'], { env, input: entries.join('') });
  }

  /** Adds only the stage's own hunks, so that the user's uncommitted edits stay out of the tree. */
  function addHunks(change: StoredChange): void {
    const input = unifiedDiff(top, [change]);
    const output = tryGit(top, ['apply', '--cached', '--whitespace=nowarn', '-'], { env, input });
    if (output !== undefined) {
      return;
    }
    throw new InputError(
      `${relative(top, change.path)} has uncommitted changes where a stage edits it. ` +
        'Commit or stash them, or use --out alone.',
    );
  }

  return (stages) => {
    git(top, ['read-tree', head], { env });
    for (const { changes } of stages) {
      addWholeFiles(changes.filter(({ path }) => unedited.has(path)));
      for (const change of changes) {
        if (!unedited.has(change.path)) {
          addHunks(change);
        }
      }
    }
    // A partial clone lacks the blobs of the files that it has not checked out.
    return git(top, ['write-tree', '--missing-ok'], { env });
  };
}
