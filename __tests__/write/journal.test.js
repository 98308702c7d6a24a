// A write that is killed at any step loses no code, because its journal lets it be rolled back.
import { recover } from '../../lib/write/write.ts';
import { read, scratchFolder, tree, writeFiles } from '../support/scratch.js';
import { AFTER, BEFORE, steps, writeWithFault } from '../support/write-with-fault.js';

test('a write has many steps at which it can fail', () => expect(steps.length).toBeGreaterThan(15));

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

test('a file edited after the crash is not overwritten by the rollback', () => {
  let root;
  for (const step of steps) {
    root = writeWithFault(step, 'SIGKILL').root;
    if (tree(root)['a.ts'] === 'new a') {
      break;
    }
  }
  writeFiles(root, { 'a.ts': 'mine' });
  expect(() => recover(root)).toThrow(/a\.ts has been edited since/);
  expect(read(root, 'a.ts')).toBe('mine');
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
