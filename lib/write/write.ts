// All files are written, or none.
import fs from 'node:fs';
import path from 'node:path';
import { errorCode, InputError, messageOf, RefusedError } from '../util/errors.ts';
import { absolute, isInside, realPath, relative } from '../workspace/paths.ts';
import type { FileChange } from './changes.ts';
import { bytesOrNothing, draftOf, JOURNAL, rollBack, writeDraft, writeJournal } from './journal.ts';
import { lockFiles, withLock } from './lock.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function isWritable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    // The superuser may write anything, but a read-only file is so for a reason.
    return (fs.statSync(file).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

function refuseUnsafe(root: string, changes: FileChange[], analysed: ReadonlyMap<string, Buffer>): void {
  const expected = new Map<string, Buffer | undefined>([
    ...analysed,
    ...changes.map(({ path: file, before }): [string, Buffer | undefined] => [file, before]),
  ]);
  for (const [file, bytes] of expected) {
    const now = bytesOrNothing(file);
    if (bytes ? !now?.equals(bytes) : now)
      throw new RefusedError(
        `${relative(root, file)} changed after it was analysed, so nothing was written. Run the command again.`,
      );
  }
  for (const { path: file, before } of changes) {
    if (!isInside(root, realPath(file))) throw new RefusedError(`${file} is outside the workspace, so nothing was written.`);
    if (before && !isWritable(file))
      throw new RefusedError(
        `${relative(root, file)} is read-only, so nothing was written. Make it writable, or exclude it in the plan.`,
      );
  }
}

function commit(root: string, changes: FileChange[]): void {
  try {
    writeJournal(root, changes);
    // Every draft is complete before the first file is replaced, so a full disk stops us with the tree untouched.
    for (const { path: file, before, after } of changes) {
      if (!before) fs.mkdirSync(path.dirname(file), { recursive: true });
      writeDraft(file, after);
    }
    for (const { path: file } of changes) fs.renameSync(draftOf(file), file);
    fs.rmSync(`${root}/${JOURNAL}`);
  } catch (error) {
    rollBack(root);
    throw error;
  }
}

/** `analysed` has every file that the change was worked out from. If any differs now, nothing is written. */
export function writeAll(root: string, changes: FileChange[], analysed: ReadonlyMap<string, Buffer>): void {
  if (!changes.length) return;
  // With a listener, Ctrl-C waits until this synchronous write is over.
  const wait = (): void => undefined;
  for (const signal of SIGNALS) process.on(signal, wait);
  try {
    withLock(root, () => {
      rollBack(root);
      refuseUnsafe(root, changes, analysed);
      commit(root, changes);
    });
  } catch (error) {
    if (!errorCode(error)) throw error;
    const state = fs.existsSync(`${root}/${JOURNAL}`) ? 'The next run will undo what was written' : 'No file was changed';
    throw new RefusedError(
      `The write failed: ${messageOf(error)}. ${state}. Free some space or correct the permissions, and run the command again.`,
    );
  } finally {
    for (const signal of SIGNALS) process.off(signal, wait);
  }
}

/** Undoes a write that a kill or a crash interrupted. Tells whether there was one. */
export function recover(root: string): boolean {
  return (fs.existsSync(`${root}/${JOURNAL}`) || lockFiles(root).length > 0) && withLock(root, () => rollBack(root));
}

/** Writes a file that the user asked for by name, such as a plan, in one step. */
export function writeOutput(name: string, content: Buffer | string): void {
  try {
    const found = fs.statSync(name, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced, only written to.
    if (found && !found.isFile()) return fs.writeFileSync(name, content);
    const file = realPath(absolute(name));
    fs.mkdirSync(path.dirname(file), { recursive: true });
    try {
      writeDraft(file, content);
      fs.renameSync(draftOf(file), file);
    } finally {
      fs.rmSync(draftOf(file), { force: true });
    }
  } catch (error) {
    throw new InputError(
      `${name} cannot be written: ${errorCode(error) === 'EISDIR' ? 'it is a folder' : messageOf(error)}. Choose another path.`,
    );
  }
}
