// A rehearsal puts a change on the disk for a while, so that another program can look at it. It is
// a write that stops short of deleting its journal, and is then rolled back. The originals wait
// under other names, so they return with their modes and times. After a kill, the next run returns
// them.
import { RefusedError } from '../util/errors.ts';
import { shortSeries } from '../util/wording.ts';
import { relative } from '../workspace/paths.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { remove } from './busy-files.ts';
import type { FileChange } from './changes.ts';
import { bytesOrNothing, replaceFile, rollBack } from './journal.ts';
import { takeLock } from './lock.ts';
import { saveCopies, withoutChange } from './saved-edits.ts';
import { explainingFailure, writeProvisionally } from './write.ts';

/**
 * Rolls the rehearsal back. If someone edited its files meanwhile, the edits stay and the run
 * stops.
 */
function endRehearsal(root: string, changes: FileChange[]): void {
  const edited = changes.flatMap((change) => {
    const current = bytesOrNothing(change.path);
    const isOurs = !current || change.after?.equals(current);
    return isOurs ? [] : [{ file: change.path, bytes: withoutChange(current, change) }];
  });
  const gone = changes.filter(({ path, after }) => after && !bytesOrNothing(path));
  const files = edited.map(({ file }) => file);
  const copies = files.length ? saveCopies(root, files) : undefined;
  files.forEach(remove);
  rollBack(root, true);
  for (const { file, bytes } of edited) {
    if (bytes) {
      replaceFile(file, bytes);
    }
  }
  if (copies) {
    const names = files.map((file) => relative(root, file));
    const fate = edited.every(({ bytes }) => bytes)
      ? 'That edit was kept.'
      : "Where that edit could not be told from rolesplit's, the file is back as it was before.";
    throw new RefusedError(
      `${shortSeries(names, 3)} changed while your tools ran, so nothing was written. ${fate} ` +
        `The edited text is copied to ${copies}. Run the command again.`,
    );
  }
  if (gone.length) {
    const names = gone.map(({ path }) => relative(root, path));
    throw new RefusedError(
      `${shortSeries(names, 3)} disappeared while your tools ran, so nothing was written. Every ` +
        "file is back as it was before. If you moved one, the moved file holds rolesplit's " +
        'change, so delete it and move the original. Then run the command again.',
    );
  }
}

/** Runs `work` while the changes are on the disk. The caller must listen for interrupts. */
export async function rehearse<T>(
  { root, bytes }: Pick<Workspace, 'root' | 'bytes'>,
  changes: FileChange[],
  work: () => Promise<T>,
): Promise<T> {
  const unlock = explainingFailure(root, () => takeLock(root));
  const end = (): void => explainingFailure(root, () => endRehearsal(root, changes));
  // The program that called us may exit from a signal handler of its own.
  function endOnExit(): void {
    end();
    unlock();
  }
  try {
    explainingFailure(root, () => writeProvisionally(root, changes, bytes));
    process.once('exit', endOnExit);
    try {
      return await work();
    } finally {
      process.off('exit', endOnExit);
      end();
    }
  } finally {
    unlock();
  }
}
