// Writes a set of changes so that all files are written or none, and no one else's edit is lost.
// The header of journal.ts shows the disk at each moment of a write.
import fs from 'node:fs';
import path from 'node:path';
import { errorCode, InputError, messageOf, RefusedError } from '../util/errors.ts';
import { absolute, isInside, realPath, relative } from '../workspace/paths.ts';
import { mayBeBusy, remove, rename, retryWhileBusy } from './busy-files.ts';
import type { FileChange } from './changes.ts';
import { outlastingSignals } from './interrupts.ts';
import {
  asideOf,
  bytesOrNothing,
  draftOf,
  JOURNAL,
  replaceFile,
  rollBack,
  writeDraft,
  writeJournal,
} from './journal.ts';
import { lockFiles, withLock } from './lock.ts';

/** The bits of a file's mode that let its owner, its group or others write to it. */
const WRITE_PERMISSIONS = 0o222;

function isWritable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    // The superuser may write anything, but a read-only file is so for a reason.
    return (fs.statSync(file).mode & WRITE_PERMISSIONS) !== 0;
  } catch {
    return false;
  }
}

const changedMeanwhile = (root: string, file: string): RefusedError =>
  new RefusedError(
    `${relative(root, file)} changed after it was analysed, so nothing was written. ` +
      'Run the command again.',
  );

/**
 * `place` is the path to read: the file itself, or its set-aside name. If `expected` is absent, the
 * file must not exist.
 */
function refuseIfDiffers(
  root: string,
  file: string,
  place: string,
  expected: Buffer | undefined,
): void {
  const actual = bytesOrNothing(place);
  const isAsExpected = expected ? actual?.equals(expected) : !actual;
  if (!isAsExpected) {
    throw changedMeanwhile(root, file);
  }
}

/** Refuses if a file has changed since the analysis, or a file to write is out of bounds. */
function refuseUnsafe(
  root: string,
  changes: FileChange[],
  analysed: ReadonlyMap<string, Buffer>,
): void {
  const expected = new Map<string, Buffer | undefined>(analysed);
  for (const { path: file, before } of changes) {
    expected.set(file, before);
  }
  for (const [file, bytes] of expected) {
    refuseIfDiffers(root, file, file, bytes);
  }
  for (const { path: file, before } of changes) {
    if (!isInside(root, realPath(file))) {
      throw new RefusedError(`${file} is outside the workspace, so nothing was written.`);
    }
    if (before && !isWritable(file)) {
      throw new RefusedError(
        `${relative(root, file)} is read-only, so nothing was written. ` +
          'Make it writable, or exclude it in the plan.',
      );
    }
  }
}

/**
 * Uses a hard link, because a link fails if an editor has just saved a file under that name, where
 * a rename would overwrite the file. The rename is for file systems that have no links.
 */
function putDraftInPlace(root: string, file: string): void {
  try {
    fs.linkSync(draftOf(file), file);
  } catch {
    if (fs.existsSync(file)) {
      throw changedMeanwhile(root, file);
    }
    fs.renameSync(draftOf(file), file);
  }
}

function writeDrafts(changes: FileChange[]): void {
  for (const { path: file, before, after } of changes) {
    if (!before) {
      fs.mkdirSync(path.dirname(file), { recursive: true });
    }
    if (after) {
      writeDraft(file, after);
    }
  }
}

function swapInDrafts(root: string, changes: FileChange[]): void {
  for (const { path: file, before, after } of changes) {
    if (before) {
      rename(file, asideOf(file));
    }
    if (after) {
      retryWhileBusy(() => putDraftInPlace(root, file));
      remove(draftOf(file));
    }
  }
}

/** Deletes the set-aside originals, unless any of them holds an edit from the last moment. */
function discardOriginals(root: string, changes: FileChange[]): void {
  const existing = changes.filter(({ before }) => before);
  // No editor saves under a set-aside name, so an original cannot change after this check.
  for (const { path: file, before } of existing) {
    refuseIfDiffers(root, file, asideOf(file), before);
  }
  for (const { path: file } of existing) {
    remove(asideOf(file));
  }
}

function orRollBack(root: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    rollBack(root, true);
    throw error;
  }
}

/**
 * Puts the changes on the disk, but leaves the journal and the originals, so that `rollBack` still
 * undoes them. The caller must hold the lock.
 */
export function writeProvisionally(
  root: string,
  changes: FileChange[],
  analysed: ReadonlyMap<string, Buffer>,
): void {
  rollBack(root);
  refuseUnsafe(root, changes, analysed);
  orRollBack(root, () => {
    writeJournal(root, changes);
    // Every draft is complete before the first file is replaced, so a full disk stops the write
    // while the user's files are untouched.
    writeDrafts(changes);
    swapInDrafts(root, changes);
  });
}

function makeFinal(root: string, changes: FileChange[]): void {
  orRollBack(root, () => {
    discardOriginals(root, changes);
    remove(`${root}/${JOURNAL}`);
  });
}

const MAY_BE_OPEN = 'Another program may have the file open.';

function adviceOn(error: unknown): string {
  const remedy = mayBeBusy(error) ? `${MAY_BE_OPEN} Close it` : 'Free some space';
  return `${remedy} or correct the permissions, and run the command again.`;
}

/** Runs a part of a write. An error of the file system becomes a refusal that says what to do. */
export function explainingFailure<T>(root: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!errorCode(error)) {
      throw error;
    }
    const state = fs.existsSync(`${root}/${JOURNAL}`)
      ? 'The next run will undo what was written'
      : 'No file was changed';
    throw new RefusedError(`The write failed: ${messageOf(error)}. ${state}. ${adviceOn(error)}`);
  }
}

/**
 * `analysed` has the bytes of every file that the changes were worked out from. If any of those
 * files has changed since, nothing is written.
 */
export function writeAll(
  root: string,
  changes: FileChange[],
  analysed: ReadonlyMap<string, Buffer>,
): void {
  function write(): void {
    writeProvisionally(root, changes, analysed);
    makeFinal(root, changes);
  }
  if (changes.length) {
    explainingFailure(root, () => outlastingSignals(() => withLock(root, write)));
  }
}

/** Undoes a write that a kill or a crash interrupted. Returns whether it found a journal. */
export function recover(root: string): boolean {
  const hasLeftovers = fs.existsSync(`${root}/${JOURNAL}`) || lockFiles(root).length > 0;
  try {
    return hasLeftovers && withLock(root, () => rollBack(root));
  } catch (error) {
    if (!errorCode(error)) {
      throw error;
    }
    throw new RefusedError(
      `An interrupted write could not be undone: ${messageOf(error)}. ${adviceOn(error)}`,
    );
  }
}

/** Writes a file that the user asked for by name, such as a plan, in one step. */
export function writeOutput(name: string, content: Buffer | string): void {
  try {
    const found = fs.statSync(name, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced, only written to.
    if (found && !found.isFile()) {
      return fs.writeFileSync(name, content);
    }
    const file = realPath(absolute(name));
    fs.mkdirSync(path.dirname(file), { recursive: true });
    try {
      replaceFile(file, content);
    } finally {
      remove(draftOf(file));
    }
  } catch (error) {
    const problem = errorCode(error) === 'EISDIR' ? 'it is a folder' : messageOf(error);
    const hint = mayBeBusy(error) ? ` ${MAY_BE_OPEN}` : '';
    throw new InputError(`${name} cannot be written: ${problem}.${hint} Choose another path.`);
  }
}
