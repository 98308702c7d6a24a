// Unified diffs in the files' own bytes, as `git apply` takes them.
import { structuredPatch } from 'diff';
import { repositoryRoot, tryGit } from '../workspace/git.ts';
import { relative } from '../workspace/paths.ts';
import type { FileChange } from './changes.ts';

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

/**
 * The changes to files that git stores with LF and checks out with CRLF. Git applies a patch to the
 * stored form of such a file, so the patch must have LF too.
 */
function convertedByGit(top: string, changes: FileChange[]): Set<FileChange> {
  const withCrlf = changes.filter(({ before, after }) => (before ?? after)?.includes('\r\n'));
  if (!withCrlf.length || !repositoryRoot(top)) {
    return new Set();
  }
  const autocrlf = tryGit(top, ['config', 'core.autocrlf']) ?? '';
  const isAutomatic = /^(true|input|yes|on|1)$/i.test(autocrlf);
  // Each entry is a state such as `i/lf w/crlf attr/text`, a tab and the path. The state gives the
  // line endings in the index, those in the work tree, and the file's attribute.
  const entries = (tryGit(top, ['ls-files', '-z', '--eol']) ?? '')
    .split('\0')
    .map((entry) => entry.split('\t'));
  const states = new Map(entries.map(([state, name]) => [name, state]));
  return new Set(
    withCrlf.filter(({ path }) => {
      const state = states.get(relative(top, path)) ?? 'i/lf';
      const isStoredWithLf = state.startsWith('i/lf');
      const isBinary = state.includes('attr/-text');
      return isStoredWithLf && !isBinary && (isAutomatic || state.includes('attr/text'));
    }),
  );
}

function withLf(change: FileChange): FileChange {
  const convert = (bytes: Buffer | undefined): Buffer | undefined =>
    bytes && Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
  return { ...change, before: convert(change.before), after: convert(change.after) };
}

/** The patch names its files relative to the folder `top`. */
export function unifiedDiff(top: string, changes: FileChange[]): Buffer {
  const converted = convertedByGit(top, changes);
  return Buffer.concat(
    changes
      .map((change) => (converted.has(change) ? withLf(change) : change))
      .flatMap((change) => [Buffer.from(diffHeader(top, change)), diffBody(change)]),
  );
}
