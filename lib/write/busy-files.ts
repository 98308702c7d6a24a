// On Windows, a virus scanner, an indexer or an editor that has a file open makes a rename or a
// removal fail. Such a program usually lets go within a moment, so the operation is tried again.
import fs from 'node:fs';
import { errorCode } from '../util/errors.ts';

const BUSY_CODES = new Set(['EBUSY', 'EPERM', 'EACCES']);

/** The wait before each further attempt. Together they come to a little over a second. */
const WAITS_MS = [10, 30, 90, 270, 810];

/** Whether the error is one that an open file causes. A lack of permission gives the same codes. */
export const mayBeBusy = (error: unknown): boolean => BUSY_CODES.has(errorCode(error) ?? '');

/** Blocks the thread. Writing is synchronous, so a timer cannot be awaited. */
export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/**
 * The other program may save the file during a wait. So an operation that replaces a file must
 * check that file anew in each attempt.
 */
export function retryWhileBusy<T>(attempt: () => T): T {
  for (const wait of WAITS_MS) {
    try {
      return attempt();
    } catch (error) {
      if (!mayBeBusy(error)) {
        throw error;
      }
      sleep(wait);
    }
  }
  return attempt();
}

export const rename = (from: string, to: string): void =>
  retryWhileBusy(() => fs.renameSync(from, to));

/** Removes a file, if it exists. */
export const remove = (file: string): void =>
  retryWhileBusy(() => fs.rmSync(file, { force: true }));
