// Keeps two runs from writing at once. A run first creates a lock file that is named after its
// process id, and then goes ahead only if it sees no lock file of another live run.
import fs from 'node:fs';
import { errorCode, RefusedError } from '../util/errors.ts';
import { remove, sleep } from './busy-files.ts';

const LOCK_FILE = /^\.rolesplit-(\d+)\.lock$/;
const ATTEMPTS = 30;
const SHORTEST_WAIT_MS = 30;
const WAIT_SPREAD_MS = 100;

function isAlive(pid: number): boolean {
  try {
    // Signal 0 sends nothing. It only tests that the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

export const lockFiles = (root: string): string[] =>
  fs.readdirSync(root).filter((name) => LOCK_FILE.test(name));

/** The lock file of another live run, if any. Lock files of dead runs are deleted on the way. */
function findRivalLock(root: string): string | undefined {
  for (const name of lockFiles(root)) {
    const pid = Number(LOCK_FILE.exec(name)?.[1]);
    if (pid === process.pid) {
      continue;
    }
    if (isAlive(pid)) {
      return name;
    }
    remove(`${root}/${name}`);
  }
  return undefined;
}

function release(lock: string): void {
  try {
    remove(lock);
  } catch {
    // The work is done either way, and the next run deletes the lock file of a dead run.
  }
}

/**
 * The roots that this process has locked. Its calls share one lock file, which cannot part them.
 */
const lockedHere = new Set<string>();

const busy = (advice: string): RefusedError =>
  new RefusedError(`Another rolesplit is writing here, so nothing was written. ${advice}`);

/** Returns the function that gives the lock back. */
export function takeLock(root: string): () => void {
  if (lockedHere.has(root)) {
    throw busy('It is a call in this same process, so await that call first.');
  }
  const ownLock = `${root}/.rolesplit-${process.pid}.lock`;
  for (let attempt = 1; ; attempt++) {
    try {
      fs.writeFileSync(ownLock, '');
      const rivalLock = findRivalLock(root);
      if (!rivalLock) {
        lockedHere.add(root);
        return () => {
          lockedHere.delete(root);
          release(ownLock);
        };
      }
      if (attempt === ATTEMPTS) {
        throw busy(`Wait for it, or delete ${rivalLock} if none is running.`);
      }
    } finally {
      if (!lockedHere.has(root)) {
        release(ownLock);
      }
    }
    // The wait is random, so that two runs that saw each other do not collide again.
    sleep(SHORTEST_WAIT_MS + Math.random() * WAIT_SPREAD_MS);
  }
}

export function withLock<T>(root: string, work: () => T): T {
  const unlock = takeLock(root);
  try {
    return work();
  } finally {
    unlock();
  }
}
