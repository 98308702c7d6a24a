// Runs faulty-write.js, which changes the files `BEFORE` into `AFTER` and meets a fault on the way.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { REPOSITORY, scratchFolder, writeFiles } from './scratch.js';

export const BEFORE = { 'a.ts': 'old a', 'deep/b.ts': 'old b' };
export const AFTER = { 'a.ts': 'new a', 'deep/b.ts': 'new b', 'fresh/c.ts': 'new c' };

const SCRIPT = path.join(REPOSITORY, '__tests__/support/faulty-write.js');

/** Writes in a new folder, `root`. The fault comes before change number `step` to the disk. */
export function writeWithFault(step, fault) {
  const root = writeFiles(scratchFolder(), BEFORE);
  const args = [SCRIPT, root, JSON.stringify([BEFORE, AFTER]), step, fault];
  return { root, ...spawnSync(process.execPath, args, { encoding: 'utf8' }) };
}

const stepCount = Number(writeWithFault(0, 'none').stdout);

/** The number of each change to the disk that a write without a fault makes. */
export const steps = Array.from({ length: stepCount }, (_, n) => n + 1);
