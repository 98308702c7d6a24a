// Unified diffs, byte for byte, as `git apply` takes them.
import { structuredPatch } from 'diff';
import { repositoryRoot } from '../workspace/git.ts';
import { relative } from '../workspace/paths.ts';
import type { FileChange } from './changes.ts';
import { patchWarnings, storedFormIn, type StoredChange } from './stored-form.ts';

/** Git reads a patch's paths from the top of the repository, wherever it is run. */
export const patchRoot = (root: string): string => repositoryRoot(root) ?? root;

const CONTEXT_LINES = 3;

/** A path as git writes it: in quotes if it has a quote, a backslash or a control character. */
function gitName(name: string): string {
  const escape = (character: string): string =>
    /["\\]/.test(character)
      ? `\\${character}`
      : `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return /["\\\p{Cc}]/u.test(name) ? `"${name.replace(/["\\\p{Cc}]/gu, escape)}"` : name;
}

function diffHeader(top: string, { path, before, after }: FileChange): string {
  const oldName = gitName(`a/${relative(top, path)}`);
  const newName = gitName(`b/${relative(top, path)}`);
  // Git marks the end of an unquoted name that has a space with a tab.
  const nameEnd = oldName.includes(' ') && !oldName.startsWith('"') ? '\t' : '';
  return [
    `diff --git ${oldName} ${newName}\n`,
    before ? '' : 'new file mode 100644\n',
    after ? '' : 'deleted file mode 100644\n',
    `--- ${before ? oldName + nameEnd : '/dev/null'}\n`,
    `+++ ${after ? newName + nameEnd : '/dev/null'}\n`,
  ].join('');
}

/** An empty range is numbered by the line before it. */
const range = (start: number, length: number): string => `${length ? start : start - 1},${length}`;

function diffBody({ before, after }: FileChange): Buffer {
  // As Latin-1, each byte is one character, whatever the real encoding.
  const oldText = before?.toString('latin1') ?? '';
  const newText = after?.toString('latin1') ?? '';
  const { hunks } = structuredPatch('', '', oldText, newText, '', '', { context: CONTEXT_LINES });
  const texts = hunks.map(
    ({ oldStart, oldLines, newStart, newLines, lines }) =>
      `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@\n${lines.join('\n')}\n`,
  );
  return Buffer.from(texts.join(''), 'latin1');
}

/** The patch names its files relative to the folder `top`. */
export const unifiedDiff = (top: string, changes: StoredChange[]): Buffer =>
  Buffer.concat(
    changes.flatMap((change) => [Buffer.from(diffHeader(top, change)), diffBody(change)]),
  );

/** The patch for changes to the disk below `root`. `warn` hears why git may refuse it. */
export function patchFor(
  root: string,
  changes: FileChange[],
  warn: (message: string) => void,
): Buffer {
  const top = patchRoot(root);
  const stored = changes.map(
    storedFormIn(
      top,
      changes.map(({ path }) => path),
    ),
  );
  patchWarnings(top, stored).forEach(warn);
  return unifiedDiff(top, stored);
}
