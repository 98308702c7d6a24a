// A write that fails or is killed at any step loses no code: the journal lets it be rolled back.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { recover } from '../../lib/write/write.ts';
import { read, REPOSITORY, scratchFolder, tree, writeFiles } from '../support/scratch.js';

const BEFORE = { 'a.ts': 'old a', 'deep/b.ts': 'old b' };

const AFTER = { 'a.ts': 'new a', 'deep/b.ts': 'new b', 'fresh/c.ts': 'new c' };

describe('a fault at every step of a write', () => {
  function writeWithFault(step, fault) {
    const root = writeFiles(scratchFolder(), BEFORE);
    const run = spawnSync(
      process.execPath,
      [
        path.join(REPOSITORY, '__tests__/support/faulty-write.js'),
        root,
        JSON.stringify([BEFORE, AFTER]),
        step,
        fault,
      ],
      { encoding: 'utf8' },
    );
    return { root, ...run };
  }
  const steps = Array.from({ length: Number(writeWithFault(0, 'none').stdout) }, (_, n) => n + 1);

  test('there are steps to fail', () => expect(steps.length).toBeGreaterThan(15));

  test('a kill is rolled back by the next run', () => {
    const torn = steps.filter((step) => {
      const { root, signal } = writeWithFault(step, 'SIGKILL');
      const isTorn = tree(root)['a.ts'] === 'new a' && tree(root)['deep/b.ts'] === 'old b';
      recover(root);
      expect(signal).toBe('SIGKILL');
      expect([BEFORE, AFTER]).toContainEqual(tree(root));
      return isTorn;
    });
    expect(torn.length).toBeGreaterThan(0);
  });

  test('a file that is saved at any moment keeps that edit', () => {
    for (const step of steps) {
      const { root, stderr } = writeWithFault(step, 'save');
      expect([step, tree(root)]).toEqual([
        step,
        { ...(stderr ? BEFORE : AFTER), 'deep/b.ts': 'mine' },
      ]);
    }
  });

  test('Ctrl-C waits for the write to end', () => {
    for (const step of steps) {
      expect(tree(writeWithFault(step, 'SIGINT').root)).toEqual(AFTER);
    }
  });

  test('a full disk leaves the tree whole, and the message says which way', () => {
    for (const step of steps) {
      const { root, stderr } = writeWithFault(step, 'ENOSPC');
      recover(root);
      expect([step, tree(root)]).toEqual([
        step,
        /No file was changed|will undo/.test(stderr) ? BEFORE : AFTER,
      ]);
      expect(fs.existsSync(path.join(root, 'fresh'))).toBe(stderr === '');
    }
  });

  test('a file edited after the crash is not overwritten by the rollback', () => {
    const { root } = steps
      .map((step) => () => writeWithFault(step, 'SIGKILL'))
      .reduce(
        (found, next) => (found && tree(found.root)['a.ts'] === 'new a' ? found : next()),
        undefined,
      );
    writeFiles(root, { 'a.ts': 'mine' });
    expect(() => recover(root)).toThrow(/a\.ts has been edited since/);
    expect(read(root, 'a.ts')).toBe('mine');
  });
});

test('a journal cannot reach outside the workspace', () => {
  const root = writeFiles(scratchFolder(), {
    '.rolesplit-journal': {
      version: 1,
      folders: [],
      files: [{ path: '../x.ts', before: '', afterHash: '' }],
    },
  });
  expect(() => recover(root)).toThrow(/not a journal that this rolesplit can undo/);
});
