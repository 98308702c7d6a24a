// The journal lets an interrupted write be undone. No file system replaces several files in one
// step, so `writeAll` in write.ts first records the old bytes of each file, and a hash of its new
// bytes, in the journal. Next it writes the new bytes to a draft beside each file. Then, file by
// file, it sets the original aside under another name and puts the draft in its place. Deleting the
// journal makes the write final. Until then `rollBack` undoes it, in the same run after an error or
// in the next run after a crash.
//
// This is the disk during a write that edits a.ts and creates b.ts. A dash is a missing file.
//
//                                  ----- a.ts -----   -- b.ts --
//   After this moment     Journal  File Draft Aside   File Draft   The roll-back
//   1 Nothing yet         -        old  -     -       -    -       has nothing to undo
//   2 Journal written     yes      old  -     -       -    -       changes neither file
//   3 Drafts written      yes      old  new   -       -    new     changes neither file
//   4 a.ts set aside      yes      -    new   old     -    new     renames a.ts back
//   5 a.ts put in place   yes      new  -     old     -    new     renames a.ts back
//   6 b.ts put in place   yes      new  -     old     new  -       renames a.ts back, deletes b.ts
//   7 Original deleted    yes      new  -     -       new  -       restores a.ts from the journal,
//                                                                  deletes b.ts
//   8 Journal deleted     -        new  -     -       new  -       has nothing to undo
//
// The roll-back starts by deleting the drafts, and ends by deleting the journal, so a roll-back
// that is itself interrupted can run again. The journal too is written as a draft and then renamed,
// so it is never found half written.
//
// A file that holds neither its old nor its new bytes was edited by someone else. If the write had
// not reached that file (its draft is there, and nothing is set aside), the edit simply stays.
// Otherwise the next run refuses to undo anything, and asks the user to look at the tree.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { errorCode, RefusedError } from '../util/errors.ts';
import { absolute, ancestors, isInside, realPath, relative } from '../workspace/paths.ts';
import { remove, rename, retryWhileBusy } from './busy-files.ts';
import type { FileChange } from './changes.ts';

export const JOURNAL = '.rolesplit-journal';

const journalSchema = z.object({
  version: z.literal(1),
  files: z.array(
    z.object({
      path: z.string(),
      /** The old bytes, in Base64. Absent for a new file. */
      before: z.string().optional(),
      /** Empty for a file that the write deletes. */
      afterHash: z.string(),
    }),
  ),
  /** Folders that the write creates, innermost first. */
  folders: z.array(z.string()),
});

type Journal = z.infer<typeof journalSchema>;

const hash = (bytes: Buffer | undefined): string =>
  bytes ? createHash('sha256').update(bytes).digest('hex') : '';

/**
 * The name under which the original waits while the draft takes its place. The original is renamed
 * and not overwritten, so an edit that was saved at the last moment is still in it.
 */
export const asideOf = (file: string): string =>
  `${path.dirname(file)}/.${path.basename(file)}.rolesplit-old`;

export const draftOf = (file: string): string =>
  `${path.dirname(file)}/.${path.basename(file)}.rolesplit-draft`;

export function bytesOrNothing(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') {
      return undefined;
    }
    throw error;
  }
}

/** Writes the bytes to a draft beside the file, with the file's mode and, for root, its owner. */
export function writeDraft(file: string, bytes: Buffer | string, flush = false): void {
  const draft = draftOf(file);
  const old = fs.statSync(file, { throwIfNoEntry: false });
  remove(draft);
  fs.writeFileSync(draft, bytes, { flag: 'wx', flush });
  if (!old) {
    return;
  }
  if (process.getuid?.() === 0) {
    fs.chownSync(draft, old.uid, old.gid);
  }
  fs.chmodSync(draft, old.mode);
}

/** Replaces a single file in one step. With `flush`, the bytes reach the disk before the rename. */
export function replaceFile(file: string, bytes: Buffer | string, flush = false): void {
  writeDraft(file, bytes, flush);
  rename(draftOf(file), file);
}

/** The missing folders above each changed file, innermost first. */
export const foldersToCreate = (changes: FileChange[]): string[] =>
  changes.flatMap(({ path: file }) =>
    ancestors(path.dirname(file)).filter((folder) => !fs.existsSync(folder)),
  );

export function removeEmptyFolders(folders: string[]): void {
  for (const folder of folders) {
    if (fs.existsSync(folder) && !fs.readdirSync(folder).length) {
      retryWhileBusy(() => fs.rmdirSync(folder));
    }
  }
}

export function writeJournal(root: string, changes: FileChange[]): void {
  const journal: Journal = {
    version: 1,
    files: changes.map(({ path: file, before, after }) => ({
      path: relative(root, file),
      before: before?.toString('base64'),
      afterHash: hash(after),
    })),
    folders: foldersToCreate(changes).map((folder) => relative(root, folder)),
  };
  replaceFile(`${root}/${JOURNAL}`, JSON.stringify(journal), true);
}

/** Refuses a journal that is malformed, or names a path outside the workspace or inside `.git`. */
function readJournal(root: string, bytes: Buffer): Journal {
  try {
    const journal = journalSchema.parse(JSON.parse(bytes.toString()));
    const isSafe = (name: string): boolean =>
      isInside(root, realPath(absolute(root, name))) && !/(^|\/)\.git(\/|$)/i.test(name);
    if ([...journal.files.map((file) => file.path), ...journal.folders].every(isSafe)) {
      return journal;
    }
  } catch {
    // A malformed journal gets the same error, below, as an unsafe journal.
  }
  throw new RefusedError(
    `${JOURNAL} is not a journal that this rolesplit can undo. ` +
      'Check the tree with git status, then delete that file.',
  );
}

/** How far the interrupted write got with a file. */
interface FileState {
  /** The path as the journal has it, relative to the workspace root. */
  name: string;
  file: string;
  /** The bytes before the write. Absent for a new file. */
  old: Buffer | undefined;
  /** The original exists under its set-aside name. */
  isAside: boolean;
  /** The file is as the write leaves it, or is missing because it was set aside. */
  isWritten: boolean;
  /** The file still has its old bytes, or the write never reached it. */
  isUntouched: boolean;
}

function stateOf(
  root: string,
  { path: name, before, afterHash }: Journal['files'][number],
  isOwnFailure: boolean,
): FileState {
  const file = absolute(root, name);
  const old = before === undefined ? undefined : Buffer.from(before, 'base64');
  const current = bytesOrNothing(file);
  const isAside = fs.existsSync(asideOf(file));
  const isWritten = hash(current) === afterHash || (isAside && !current);
  const isNotReached = (): boolean => !isAside && (isOwnFailure || fs.existsSync(draftOf(file)));
  const isUntouched = hash(current) === hash(old) || isNotReached();
  return { name, file, old, isAside, isWritten, isUntouched };
}

function restore({ file, old, isAside, isWritten }: FileState): void {
  if (!isWritten) {
    // The file has its old bytes or someone else's edit, and stays as it is.
    fs.rmSync(asideOf(file), { force: true });
    fs.rmSync(draftOf(file), { force: true });
  } else if (isAside) {
    fs.renameSync(asideOf(file), file);
  } else if (old) {
    writeDraft(file, old);
    fs.renameSync(draftOf(file), file);
  } else {
    fs.rmSync(file);
  }
}

/**
 * Undoes the write that the journal describes, and returns whether there was a journal. The caller
 * must hold the lock.
 *
 * `isOwnFailure` says that the write failed in this very run. A file that someone has just saved
 * then stays as they saved it, and does not stop the roll-back of the other files.
 */
export function rollBack(root: string, isOwnFailure = false): boolean {
  const journalFile = `${root}/${JOURNAL}`;
  remove(draftOf(journalFile));
  const bytes = bytesOrNothing(journalFile);
  if (!bytes) {
    return false;
  }
  const journal = readJournal(root, bytes);
  const states = journal.files.map((entry) =>
    retryWhileBusy(() => stateOf(root, entry, isOwnFailure)),
  );
  const edited = states.find(({ isWritten, isUntouched }) => !isWritten && !isUntouched);
  if (edited && !isOwnFailure) {
    const remedy = edited.isAside
      ? 'Move that file out of the project, and run the command again. That puts every file back ' +
        'as it was before the write, and you can then repeat your edit.'
      : `Check the tree with git status, then delete ${JOURNAL}.`;
    throw new RefusedError(
      `An earlier write was interrupted, and ${edited.name} has been edited since, ` +
        `so it cannot be undone safely. ${remedy}`,
    );
  }
  // The drafts are deleted first, which on a full disk makes room for the old bytes.
  for (const { file } of states) {
    remove(draftOf(file));
  }
  for (const entry of journal.files) {
    // The state is read again for each attempt, so that a file that was saved meanwhile stays.
    retryWhileBusy(() => restore(stateOf(root, entry, isOwnFailure)));
  }
  removeEmptyFolders(journal.folders.map((name) => absolute(root, name)));
  remove(journalFile);
  return true;
}
