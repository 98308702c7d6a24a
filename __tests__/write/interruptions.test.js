// A write loses no code if an editor, Ctrl-C or a full disk interrupts it at any step.
import fs from 'node:fs';
import path from 'node:path';
import { recover } from '../../lib/write/write.ts';
import { tree } from '../support/scratch.js';
import { AFTER, BEFORE, steps, writeWithFault } from '../support/write-with-fault.js';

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
