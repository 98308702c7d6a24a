// Runs the command that the user gave to --verify-with.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { RefusedError } from '../util/errors.ts';
import { count } from '../util/wording.ts';
import { relative } from '../workspace/paths.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { FileChange } from './changes.ts';
import { bytesOrNothing, foldersToCreate } from './journal.ts';
import { outlastingSignals, writeAll, writeOutput } from './write.ts';

/** How the command failed, if it did. Ctrl-C ends the command, and leaves us alive to put the files back. */
function failureOf(command: string, root: string): string | undefined {
  // Its output goes to standard error, so that ours can still be parsed.
  const { status, signal, error } = outlastingSignals(() =>
    spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] }),
  );
  if (status === 0) {
    return undefined;
  }
  return error?.message ?? (signal ? `it was ended by ${signal}` : `it exited with ${status}`);
}

/** Gives a sentence about the files that were edited meanwhile, whose edited text is saved. */
function putBack(root: string, changes: FileChange[], newFolders: string[]): string {
  const reversed = changes.map(({ path: file, before }) => ({
    path: file,
    before: bytesOrNothing(file),
    after: before,
  }));
  const edited = reversed.filter(
    ({ before }, position) => before && !changes[position].after?.equals(before),
  );
  const folder = edited.length ? fs.mkdtempSync(path.join(os.tmpdir(), 'rolesplit-edited-')) : '';
  for (const { path: file, before = '' } of edited) {
    writeOutput(path.join(folder, relative(root, file)), before);
  }
  writeAll(root, reversed, new Map());
  for (const made of newFolders) {
    if (fs.existsSync(made) && !fs.readdirSync(made).length) {
      fs.rmdirSync(made);
    }
  }
  return (
    folder &&
    ` ${count(edited.length, 'file')} changed while it ran, and that text is saved in ${folder}.`
  );
}

/** Writes the changes and runs the command on them. They stay only if it passes, and if this is no `trial`. */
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
  const note = failure || trial ? putBack(root, changes, newFolders) : '';
  if (failure) {
    throw new RefusedError(
      `The command of --verify-with failed${trial ? ` on ${trial}` : ''}: ${failure}. Every file was put back.${note}`,
    );
  }
  if (note) {
    throw new RefusedError(
      `The command of --verify-with must not edit the files of ${trial}. They were put back.${note}`,
    );
  }
}
