// Runs the command that the user gave to --verify-with.
import { spawnSync } from 'node:child_process';
import { RefusedError } from '../util/errors.ts';
import { count } from '../util/wording.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { FileChange } from './changes.ts';
import { outlastingSignals } from './interrupts.ts';
import { bytesOrNothing, foldersToCreate, removeEmptyFolders } from './journal.ts';
import { saveCopies } from './saved-edits.ts';
import { writeAll } from './write.ts';

/**
 * Runs the command, and says how it failed if it did. Ctrl-C ends the command, but leaves this
 * process alive to put the files back.
 */
function failureOf(command: string, root: string): string | undefined {
  // The command's output goes to standard error, so that rolesplit's output can still be parsed.
  const { status, signal, error } = outlastingSignals(() =>
    spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] }),
  );
  if (status === 0) {
    return undefined;
  }
  return error?.message ?? (signal ? `it was ended by ${signal}` : `it exited with ${status}`);
}

/**
 * Undoes the changes. Files that were edited while the command ran are first saved elsewhere. The
 * result is a sentence about those files, or empty if there are none.
 */
function putBack(root: string, changes: FileChange[], newFolders: string[]): string {
  const reversed = changes.map(({ path: file, before }) => ({
    path: file,
    before: bytesOrNothing(file),
    after: before,
  }));
  const edited = reversed.filter(
    ({ before: current }, position) => current && !changes[position].after?.equals(current),
  );
  const files = edited.map(({ path: file }) => file);
  const note = files.length
    ? ` ${count(files.length, 'file')} changed while it ran, ` +
      `and that text is saved in ${saveCopies(root, files)}.`
    : '';
  writeAll(root, reversed, new Map());
  removeEmptyFolders(newFolders);
  return note;
}

/**
 * Writes the changes and runs the command, if there is a command. If it fails, the files are put
 * back. With a `trial`, which names what is being tried for the messages, they are always put back.
 */
export function writeAndCheck(
  { root, bytes }: Pick<Workspace, 'root' | 'bytes'>,
  changes: FileChange[],
  command: string | undefined,
  trial?: string,
): void {
  const newFolders = foldersToCreate(changes);
  writeAll(root, changes, bytes);
  if (command === undefined || !changes.length) {
    return;
  }
  const failure = failureOf(command, root);
  const editsNote = failure || trial ? putBack(root, changes, newFolders) : '';
  if (failure) {
    const onTrial = trial ? ` on ${trial}` : '';
    throw new RefusedError(
      `The command of --verify-with failed${onTrial}: ${failure}. ` +
        `Every file was put back.${editsNote}`,
    );
  }
  if (editsNote) {
    throw new RefusedError(
      `The command of --verify-with must not edit the files of ${trial}. ` +
        `They were put back.${editsNote}`,
    );
  }
}
