// The journal holds the old bytes of every file during a write, so that an interrupted one can be undone.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { errorCode, RefusedError } from '../util/errors.ts';
import { absolute, ancestors, isInside, realPath, relative } from '../workspace/paths.ts';
import type { FileChange } from './changes.ts';

export const JOURNAL = '.rolesplit-journal';

const journalSchema = z.object({
  version: z.literal(1),
  files: z.array(
    z.object({ path: z.string(), before: z.string().optional(), afterHash: z.string() }),
  ),
  /** Folders that the write creates, innermost first. */
  folders: z.array(z.string()),
});

const hash = (bytes: Buffer | undefined): string =>
  bytes ? createHash('sha256').update(bytes).digest('hex') : '';

/** Where the file itself waits while its draft takes its place. A save that comes at the last moment is still in it. */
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

/** Writes the bytes beside the file, with its mode and owner, ready to take its place in one step. */
export function writeDraft(file: string, bytes: Buffer | string, flush = false): void {
  const [draft, old] = [draftOf(file), fs.statSync(file, { throwIfNoEntry: false })];
  fs.rmSync(draft, { force: true });
  fs.writeFileSync(draft, bytes, { flag: 'wx', flush });
  if (!old) {
    return;
  }
  if (process.getuid?.() === 0) {
    fs.chownSync(draft, old.uid, old.gid);
  }
  fs.chmodSync(draft, old.mode);
}

export function replaceFile(file: string, bytes: Buffer | string, flush = false): void {
  writeDraft(file, bytes, flush);
  fs.renameSync(draftOf(file), file);
}

/** Innermost first. */
export const foldersToCreate = (changes: FileChange[]): string[] =>
  changes.flatMap(({ path: file }) =>
    ancestors(path.dirname(file)).filter((folder) => !fs.existsSync(folder)),
  );

export function writeJournal(root: string, changes: FileChange[]): void {
  const journal: z.infer<typeof journalSchema> = {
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

function readJournal(root: string, bytes: Buffer): z.infer<typeof journalSchema> {
  try {
    const journal = journalSchema.parse(JSON.parse(bytes.toString()));
    const isSafe = (name: string): boolean =>
      isInside(root, realPath(absolute(root, name))) && !/(^|\/)\.git(\/|$)/i.test(name);
    if ([...journal.files.map((file) => file.path), ...journal.folders].every(isSafe)) {
      return journal;
    }
  } catch {
    // Reported below, like a journal that points outside.
  }
  throw new RefusedError(
    `${JOURNAL} is not a journal that this rolesplit can undo. Check the tree with git status, then delete that file.`,
  );
}

/**
 * Undoes the write that the journal describes. Tells whether there was one. The caller holds the lock.
 * After a failure in this very run, a file that someone has just saved stays as they saved it.
 */
export function rollBack(root: string, isOwnFailure = false): boolean {
  fs.rmSync(draftOf(`${root}/${JOURNAL}`), { force: true });
  const bytes = bytesOrNothing(`${root}/${JOURNAL}`);
  if (!bytes) {
    return false;
  }
  const journal = readJournal(root, bytes);
  const entries = journal.files.map(({ path: name, before, afterHash }) => {
    const [file, old] = [
      absolute(root, name),
      before === undefined ? undefined : Buffer.from(before, 'base64'),
    ];
    const now = bytesOrNothing(file);
    const isAside = fs.existsSync(asideOf(file));
    const isWritten = hash(now) === afterHash || (isAside && !now);
    const isUntouched =
      hash(now) === hash(old) || (!isAside && (isOwnFailure || fs.existsSync(draftOf(file))));
    return { name, file, old, isAside, isWritten, isUntouched };
  });
  const edited = entries.find(({ isWritten, isUntouched }) => !isWritten && !isUntouched);
  if (edited && !isOwnFailure) {
    throw new RefusedError(
      `An earlier write was interrupted, and ${edited.name} has been edited since, so it cannot be undone safely. Check the tree with git status, then delete ${JOURNAL}.`,
    );
  }
  // The drafts go first, which on a full disk makes room for the old bytes.
  for (const { file } of entries) {
    fs.rmSync(draftOf(file), { force: true });
  }
  for (const { file, old, isAside, isWritten } of entries) {
    if (!isWritten) {
      fs.rmSync(asideOf(file), { force: true });
    } else if (isAside) {
      fs.renameSync(asideOf(file), file);
    } else if (old) {
      replaceFile(file, old);
    } else {
      fs.rmSync(file);
    }
  }
  for (const folder of journal.folders.map((name) => absolute(root, name))) {
    if (fs.existsSync(folder) && !fs.readdirSync(folder).length) {
      fs.rmdirSync(folder);
    }
  }
  fs.rmSync(`${root}/${JOURNAL}`);
  return true;
}
