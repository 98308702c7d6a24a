// All files are written, or none.
import fs from 'node:fs';
import path from 'node:path';
import { errorCode, InputError, messageOf, RefusedError } from '../util/errors.ts';
import { absolute, isInside, realPath, relative } from '../workspace/paths.ts';
import type { FileChange } from './changes.ts';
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

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** With a listener, Ctrl-C does not end this process while synchronous work is under way. */
export function outlastingSignals<T>(work: () => T): T {
  const wait = (): void => undefined;
  for (const signal of SIGNALS) {
    process.on(signal, wait);
  }
  try {
    return work();
  } finally {
    for (const signal of SIGNALS) {
      process.off(signal, wait);
    }
  }
}

function isWritable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    // The superuser may write anything, but a read-only file is so for a reason.
    return (fs.statSync(file).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

const changedMeanwhile = (root: string, file: string): RefusedError =>
  new RefusedError(
    `${relative(root, file)} changed after it was analysed, so nothing was written. Run the command again.`,
  );

/** `place` is where the file's bytes are now. */
function refuseIfDiffers(
  root: string,
  file: string,
  place: string,
  expected: Buffer | undefined,
): void {
  const now = bytesOrNothing(place);
  if (expected ? !now?.equals(expected) : now) {
    throw changedMeanwhile(root, file);
  }
}

function refuseUnsafe(
  root: string,
  changes: FileChange[],
  analysed: ReadonlyMap<string, Buffer>,
): void {
  const expected = new Map<string, Buffer | undefined>([
    ...analysed,
    ...changes.map(({ path: file, before }): [string, Buffer | undefined] => [file, before]),
  ]);
  for (const [file, bytes] of expected) {
    refuseIfDiffers(root, file, file, bytes);
  }
  for (const { path: file, before } of changes) {
    if (!isInside(root, realPath(file))) {
      throw new RefusedError(`${file} is outside the workspace, so nothing was written.`);
    }
    if (before && !isWritable(file)) {
      throw new RefusedError(
        `${relative(root, file)} is read-only, so nothing was written. Make it writable, or exclude it in the plan.`,
      );
    }
  }
}

/** Unlike a rename, a link fails if an editor has put a file there. Not every file system has links. */
function putDraftInPlace(root: string, file: string): void {
  try {
    fs.linkSync(draftOf(file), file);
  } catch {
    if (fs.existsSync(file)) {
      throw changedMeanwhile(root, file);
    }
    fs.renameSync(draftOf(file), file);
  }
  fs.rmSync(draftOf(file), { force: true });
}

function commit(root: string, changes: FileChange[]): void {
  const existing = changes.filter(({ before }) => before);
  try {
    writeJournal(root, changes);
    // Every draft is complete before the first file is replaced, so a full disk stops us with the tree untouched.
    for (const { path: file, before, after } of changes) {
      if (!before) {
        fs.mkdirSync(path.dirname(file), { recursive: true });
      }
      if (after) {
        writeDraft(file, after);
      }
    }
    for (const { path: file, before, after } of changes) {
      if (before) {
        fs.renameSync(file, asideOf(file));
      }
      if (after) {
        putDraftInPlace(root, file);
      }
    }
    // Nothing can be saved under these names, so what they hold is final.
    for (const { path: file, before } of existing) {
      refuseIfDiffers(root, file, asideOf(file), before);
    }
    for (const { path: file } of existing) {
      fs.rmSync(asideOf(file));
    }
    fs.rmSync(`${root}/${JOURNAL}`);
  } catch (error) {
    rollBack(root, true);
    throw error;
  }
}

/** `analysed` has every file that the change was worked out from. If any differs now, nothing is written. */
export function writeAll(
  root: string,
  changes: FileChange[],
  analysed: ReadonlyMap<string, Buffer>,
): void {
  if (!changes.length) {
    return;
  }
  try {
    outlastingSignals(() =>
      withLock(root, () => {
        rollBack(root);
        refuseUnsafe(root, changes, analysed);
        commit(root, changes);
      }),
    );
  } catch (error) {
    if (!errorCode(error)) {
      throw error;
    }
    const state = fs.existsSync(`${root}/${JOURNAL}`)
      ? 'The next run will undo what was written'
      : 'No file was changed';
    throw new RefusedError(
      `The write failed: ${messageOf(error)}. ${state}. Free some space or correct the permissions, and run the command again.`,
    );
  }
}

/** Undoes a write that a kill or a crash interrupted. Tells whether there was one. */
export function recover(root: string): boolean {
  return (
    (fs.existsSync(`${root}/${JOURNAL}`) || lockFiles(root).length > 0) &&
    withLock(root, () => rollBack(root))
  );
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
      fs.rmSync(draftOf(file), { force: true });
    }
  } catch (error) {
    throw new InputError(
      `${name} cannot be written: ${errorCode(error) === 'EISDIR' ? 'it is a folder' : messageOf(error)}. Choose another path.`,
    );
  }
}
