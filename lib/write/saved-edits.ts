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

/** Latin-1 keeps each byte as it is. */
const textOf = (bytes: Buffer): string => bytes.toString('latin1');

/**
 * Makes in `target` the change from `from` to `to`. Each part of the change must find its place
 * with `context` lines on either side.
 */
function patched(target: Buffer, from: Buffer, to: Buffer, context: number): Buffer | undefined {
  const patch = structuredPatch('', '', textOf(from), textOf(to), '', '', { context });
  // A part that holds no line of `from` would fit anywhere.
  const result =
    patch.hunks.every(({ oldLines }) => oldLines > 0) &&
    applyPatch(textOf(target), patch, { autoConvertLineEndings: false });
  return result === false ? undefined : Buffer.from(result, 'latin1');
}

/** Whether the change wrote new lines, and `edited` has none of them. */
function lacksOurLines(edited: Buffer, before: Buffer, after: Buffer): boolean {
  const [now, old, rehearsed] = [edited, before, after].map(
    (bytes) => new Set(textOf(bytes).split(/\r?\n/)),
  );
  const ours = [...rehearsed].filter((line) => !old.has(line));
  return ours.length > 0 && !ours.some((line) => now.has(line));
}

/**
 * The `edited` bytes without our change. An editor may have saved its edit on top of our change, or
 * on top of the original that it still had open. The result is undefined if the two are entangled.
 */
export function withoutChange(edited: Buffer, { before, after }: FileChange): Buffer | undefined {
  if (!before || !after) {
    return undefined;
  }
  const isOnOriginal = patched(edited, before, after, 1) || lacksOurLines(edited, before, after);
  return (
    patched(edited, after, before, 1) ?? (isOnOriginal ? edited : patched(edited, after, before, 0))
  );
}
