// Unified diffs in the files' own bytes, as `git apply` takes them.
import { structuredPatch } from 'diff';
import { repositoryRoot, tryGit } from '../workspace/git.ts';
import { relative } from '../workspace/paths.ts';
import type { FileChange } from './changes.ts';

/** Git reads a patch's paths from the top of the repository, wherever it is run. */
export const patchRoot = (root: string): string => repositoryRoot(root) ?? root;

function gitName(name: string): string {
  const escape = (character: string): string =>
    /["\\]/.test(character)
      ? `\\${character}`
      : `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return /["\\\p{Cc}]/u.test(name) ? `"${name.replace(/["\\\p{Cc}]/gu, escape)}"` : name;
}

const range = (start: number, length: number): string => `${length ? start : start - 1},${length}`;

function fileDiff(top: string, { path, before, after }: FileChange): Buffer {
  const [a, b] = ['a', 'b'].map((side) => gitName(`${side}/${relative(top, path)}`));
  const end = a.includes(' ') && !a.startsWith('"') ? '\t' : '';
  const mode = `${before ? '' : 'new file mode 100644\n'}${after ? '' : 'deleted file mode 100644\n'}`;
  const header = `diff --git ${a} ${b}\n${mode}--- ${before ? a + end : '/dev/null'}\n+++ ${after ? b + end : '/dev/null'}\n`;
  // As Latin-1, each byte is one character, whatever the real encoding.
  const { hunks } = structuredPatch(
    '',
    '',
    before?.toString('latin1') ?? '',
    after?.toString('latin1') ?? '',
    '',
    '',
    {
      context: 3,
    },
  );
  const body = hunks
    .map(
      (hunk) =>
        `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@\n${hunk.lines.join('\n')}\n`,
    )
    .join('');
  return Buffer.concat([Buffer.from(header), Buffer.from(body, 'latin1')]);
}

/** The files that git keeps with LF and checks out with CRLF. It applies a patch to them as it keeps them. */
function convertedByGit(top: string, changes: FileChange[]): Set<FileChange> {
  const candidates = changes.filter(({ before, after }) => (before ?? after)?.includes('\r\n'));
  if (!candidates.length || !repositoryRoot(top)) {
    return new Set();
  }
  const isAutomatic = /^(true|input|yes|on|1)$/i.test(
    tryGit(top, ['config', 'core.autocrlf']) ?? '',
  );
  const listed = (tryGit(top, ['ls-files', '-z', '--eol']) ?? '')
    .split('\0')
    .map((line) => line.split('\t'));
  const states = new Map(listed.map(([state, name]) => [name, state]));
  return new Set(
    candidates.filter(({ path }) => {
      const state = states.get(relative(top, path)) ?? 'i/lf';
      return (
        state.startsWith('i/lf') &&
        !state.includes('attr/-text') &&
        (isAutomatic || state.includes('attr/text'))
      );
    }),
  );
}

export function unifiedDiff(top: string, changes: FileChange[]): Buffer {
  const converted = convertedByGit(top, changes);
  const withLf = (bytes: Buffer | undefined): Buffer | undefined =>
    bytes && Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
  return Buffer.concat(
    changes.map((change) =>
      fileDiff(
        top,
        converted.has(change)
          ? { ...change, before: withLf(change.before), after: withLf(change.after) }
          : change,
      ),
    ),
  );
}
