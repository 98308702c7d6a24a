// Saves what someone wrote into a file while it held a change that is about to be taken back.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { applyPatch, structuredPatch } from 'diff';
import { relative } from '../workspace/paths.ts';
import type { FileChange } from './changes.ts';
import { writeOutput } from './write.ts';

/** Copies the files as they are now to a temporary folder, and returns that folder. */
export function saveCopies(root: string, files: string[]): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'rolesplit-edited-'));
  for (const file of files) {
    writeOutput(path.join(folder, relative(root, file)), fs.readFileSync(file));
  }
  return folder;
}

/** Makes in `target` the change from `from` to `to`. Latin-1 keeps each byte as it is. */
function patched(target: Buffer, from: Buffer, to: Buffer): Buffer | undefined {
  const [targetText, fromText, toText] = [target, from, to].map((bytes) =>
    bytes.toString('latin1'),
  );
  const patch = structuredPatch('', '', fromText, toText, '', '', { context: 1 });
  const result = applyPatch(targetText, patch, { autoConvertLineEndings: false });
  return result === false ? undefined : Buffer.from(result, 'latin1');
}

/**
 * The `edited` bytes without our change. An editor may have saved its edit on top of our change, or
 * on top of the original that it still had open. The result is undefined if the two are entangled.
 */
export function withoutChange(edited: Buffer, { before, after }: FileChange): Buffer | undefined {
  if (!before || !after) {
    return undefined;
  }
  return patched(edited, after, before) ?? (patched(edited, before, after) && edited);
}
