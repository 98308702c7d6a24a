// Turns overlays, which hold text, into the changes of bytes that are written or put in a patch.
import { compareText } from '../util/collections.ts';
import { canEncode, decode, encode } from '../util/encoding.ts';
import { InputError } from '../util/errors.ts';
import { realPath, relative } from '../workspace/paths.ts';
import { NO_CHANGES, type Overlay } from '../workspace/program.ts';

export interface FileChange {
  /** Absolute, with symlinks resolved: writing there leaves the links as they are. */
  path: string;
  /** Absent for a new file. */
  before?: Buffer;
  /** Absent for a file to delete. */
  after?: Buffer;
}

interface Files {
  root: string;
  /** The content of each file on the disk, when the workspace was loaded. */
  bytes: ReadonlyMap<string, Buffer>;
}

/** The bytes that change between two overlays, each file in its own encoding. */
export function changesBetween({ root, bytes }: Files, from: Overlay, to: Overlay): FileChange[] {
  const changes = new Map<string, FileChange>();
  for (const [file, text] of to) {
    const original = bytes.get(file);
    const encoding = original ? decode(original).encoding : 'utf8';
    const name = relative(root, file);
    if (!canEncode(text, encoding)) {
      throw new InputError(
        `${name} is in a legacy code page, which cannot hold the new text. ` +
          'Use ASCII in role names and docs, or save the file as UTF-8.',
      );
    }
    const earlier = from.get(file);
    const change = {
      path: realPath(file),
      before: earlier === undefined ? original : encode(earlier, encoding),
      after: encode(text, encoding),
    };
    const throughOtherLink = changes.get(change.path)?.after;
    if (throughOtherLink && !throughOtherLink.equals(change.after)) {
      throw new InputError(
        `${name} is linked into the project twice, and would change in two ways. ` +
          'Exclude one of its paths in the plan.',
      );
    }
    if (!change.before?.equals(change.after)) {
      changes.set(change.path, change);
    }
  }
  return [...changes.values()].sort((a, b) => compareText(a.path, b.path));
}

/**
 * The changes that take the disk to the overlay. The `deleted` files of the overlay are removed.
 */
export function changesTo(files: Files, overlay: Overlay, deleted: string[] = []): FileChange[] {
  const gone = new Set(deleted.map(realPath));
  return changesBetween(files, NO_CHANGES, overlay).map((change) =>
    gone.has(change.path) ? { ...change, after: undefined } : change,
  );
}
