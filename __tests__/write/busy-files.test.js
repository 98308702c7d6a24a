// A rename or a removal that fails because another program has the file open is tried again.
import fs from 'node:fs';
import { jest } from '@jest/globals';
import { writeAll } from '../../lib/write/write.ts';
import { scratchFolder, tree, writeFiles } from '../support/scratch.js';

const BEFORE = { 'a.ts': 'old a', 'b.ts': 'old b' };
const AFTER = { 'a.ts': 'new a', 'b.ts': 'new b', 'fresh/c.ts': 'new c' };

let root;

beforeEach(() => {
  root = writeFiles(scratchFolder(), BEFORE);
  jest.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
});
afterEach(() => jest.restoreAllMocks());

function write() {
  const changes = Object.entries(AFTER).map(([name, text]) => ({
    path: `${root}/${name}`,
    before: BEFORE[name] && Buffer.from(BEFORE[name]),
    after: Buffer.from(text),
  }));
  writeAll(root, changes, new Map());
}

/** Makes a call fail with the code that `codeFor` gives for its path and the number of its try. */
function failCalls(codeFor) {
  for (const name of ['renameSync', 'rmSync', 'rmdirSync']) {
    const real = fs[name];
    const tries = new Map();
    jest.spyOn(fs, name).mockImplementation((file, ...rest) => {
      tries.set(file, (tries.get(file) ?? 0) + 1);
      const code = codeFor(file, tries.get(file));
      if (code) {
        throw Object.assign(new Error(`${code}: ${file}`), { code });
      }
      return real(file, ...rest);
    });
  }
}

test.each(['EBUSY', 'EPERM', 'EACCES'])('a write outlasts %s on each of its files', (code) => {
  failCalls((_, attempt) => attempt <= 2 && code);
  write();
  expect(tree(root)).toEqual(AFTER);
});

test('a file that stays busy is named, and the roll-back outlasts a busy moment too', () => {
  failCalls((file, attempt) => (file === `${root}/b.ts` || attempt === 1) && 'EBUSY');
  expect(write).toThrow(/b\.ts\. No file was changed\. Another program may have the file open/);
  expect(tree(root)).toEqual(BEFORE);
  expect(fs.existsSync(`${root}/fresh`)).toBe(false);
});

test('a file that is saved while the roll-back waits for it keeps that edit', () => {
  failCalls((file, attempt) => {
    if (file.endsWith('.a.ts.rolesplit-old') && attempt === 1) {
      fs.writeFileSync(`${root}/a.ts`, 'mine');
      return 'EBUSY';
    }
    return file === `${root}/b.ts` && 'EIO';
  });
  expect(write).toThrow(/EIO/);
  expect(tree(root)).toEqual({ ...BEFORE, 'a.ts': 'mine' });
});
