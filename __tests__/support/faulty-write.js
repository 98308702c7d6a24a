// Writes files with a fault before the nth change to the disk, and prints the number of changes.
//   faulty-write.js <root> <[before, after] as JSON> <n> <fault>
// The fault is a signal's name, an error code, or `save`, for an editor that saves `deep/b.ts`.
import fs from 'node:fs';
import { writeAll } from '../../dist/lib/write/write.js';

const [root, files, faultAt, fault] = process.argv.slice(2);
const [before, after] = JSON.parse(files);
const { writeFileSync } = fs;
let step = 0;

for (const name of [
  'writeFileSync',
  'renameSync',
  'linkSync',
  'rmSync',
  'mkdirSync',
  'chmodSync',
]) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (++step !== Number(faultAt)) {
      return real(...args);
    }
    if (fault === 'save') {
      writeFileSync(`${root}/deep/b.ts`, 'mine');
      return real(...args);
    }
    if (name === 'writeFileSync' && fault !== 'SIGINT') {
      writeFileSync(args[0], args[1].slice(0, 2));
    }
    if (!fault.startsWith('SIG')) {
      throw Object.assign(new Error(fault), { code: fault });
    }
    process.kill(process.pid, fault);
    return real(...args);
  };
}

try {
  writeAll(
    root,
    Object.keys(after).map((name) => ({
      path: `${root}/${name}`,
      before: before[name] && Buffer.from(before[name]),
      after: Buffer.from(after[name]),
    })),
    new Map(),
  );
  console.log(String(step));
} catch (error) {
  console.error(error.message);
}
