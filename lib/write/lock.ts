// Keeps two runs from writing at once. Each announces itself with a file, and goes ahead only if it sees no other.
import fs from 'node:fs';
import { errorCode, RefusedError } from '../util/errors.ts';

const LOCK_FILE = /^\.rolesplit-(\d+)\.lock$/;
const ATTEMPTS = 30;

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

export const lockFiles = (root: string): string[] =>
  fs.readdirSync(root).filter((name) => LOCK_FILE.test(name));

/** The lock of another live run, if any. Those of dead runs are cleared away. */
function rival(root: string): string | undefined {
  return lockFiles(root).find((name) => {
    const pid = Number(LOCK_FILE.exec(name)?.[1]);
    if (pid === process.pid || isAlive(pid)) {
      return pid !== process.pid;
    }
    fs.rmSync(`${root}/${name}`, { force: true });
    return false;
  });
}

function release(lock: string): void {
  try {
    fs.rmSync(lock, { force: true });
  } catch {
    // The work is done either way, and the next run clears away the lock of a dead one.
  }
}

export function withLock<T>(root: string, work: () => T): T {
  const own = `${root}/.rolesplit-${process.pid}.lock`;
  for (let attempt = 1; ; attempt++) {
    try {
      fs.writeFileSync(own, '');
      const other = rival(root);
      if (!other) {
        return work();
      }
      if (attempt === ATTEMPTS) {
        throw new RefusedError(
          `Another rolesplit is writing here, so nothing was written. Wait for it, or delete ${other} if none is running.`,
        );
      }
    } finally {
      release(own);
    }
    // Two runs that saw each other wait for different times.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30 + Math.random() * 100);
  }
}
