// Holds a linter's fixes to the lines that rolesplit wrote.
//
// A fix is allowed if every line that we left alone is still there afterwards, and in the same
// order. That is a test of the result, and not of the fix's range. To move our new import up, a
// rule may rewrite the whole block of imports, and that is fine as long as only our line has moved.
import { diffArrays } from 'diff';
import { ts } from 'ts-morph';
import { isSingleFileComponent, scriptsOnly } from '../model/scripts.ts';
import { splice, type Edit } from '../model/splice.ts';
import type { Finding } from './tool.ts';

/** A file that rolesplit has changed. `before` is empty for a new file. */
export interface Edited {
  file: string;
  before: string;
  text: string;
}

const linesOf = (text: string): string[] => text.split(/(?<=\n)/);

/** The first and the last line of each import or export of names, counted from 0. */
function importRanges({ file, text }: Edited): [number, number][] {
  const code = isSingleFileComponent(file) ? scriptsOnly(text) : text;
  const source = ts.createSourceFile(file, code, ts.ScriptTarget.Latest);
  const lineAt = (offset: number): number => text.slice(0, offset).split('\n').length - 1;
  return source.statements
    .filter((statement) => ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement))
    .map((statement) => [lineAt(statement.getStart(source)), lineAt(statement.end)]);
}

/**
 * The lines that we left alone. An import that we edited is ours as a whole. A line without a word
 * does not count, because no diff can tell whose `};` it is.
 */
function theirLines(edited: Edited): string[] {
  const lines = linesOf(edited.text);
  const isOurs = diffArrays(linesOf(edited.before), lines)
    .filter(({ removed }) => !removed)
    .flatMap(({ value, added }) => value.map(() => added));
  for (const [first, last] of importRanges(edited)) {
    if (isOurs.slice(first, last + 1).includes(true)) {
      isOurs.fill(true, first, last + 1);
    }
  }
  return lines.filter((line, position) => !isOurs[position] && /[\p{L}\d]/u.test(line));
}

function hasInOrder(text: string, wanted: string[]): boolean {
  let found = 0;
  for (const line of linesOf(text)) {
    found += Number(line === wanted[found]);
  }
  return found === wanted.length;
}

/** Makes those of the fixes that are allowed. Of two that overlap, the later one has to wait. */
export function withAllowedFixes(edited: Edited, fixes: Edit[]): string {
  const theirs = theirLines(edited);
  const taken: Edit[] = [];
  for (const fix of fixes.toSorted((a, b) => a.start - b.start)) {
    const isClear = fix.start > (taken.at(-1)?.end ?? -1);
    if (isClear && hasInOrder(splice(edited.text, [...taken, fix]), theirs)) {
      taken.push(fix);
    }
  }
  return splice(edited.text, taken);
}

/** A run of lines that a linter replaced. The lines count from 1, and an insertion has none. */
interface Hunk extends Edit {
  firstLine: number;
  lastLine: number;
}

function hunksBetween(text: string, fixed: string): Hunk[] {
  const hunks: Hunk[] = [];
  let offset = 0;
  let line = 1;
  for (const { value, added, removed } of diffArrays(linesOf(text), linesOf(fixed))) {
    const passed = added ? [] : value;
    const end = offset + passed.join('').length;
    if (added || removed) {
      const open = hunks.at(-1)?.end === offset ? hunks.pop() : undefined;
      const hunk = open ?? { start: offset, firstLine: line, text: '' };
      const inserted = hunk.text + (added ? value.join('') : '');
      hunks.push({ ...hunk, end, lastLine: line + passed.length - 1, text: inserted });
    }
    offset = end;
    line += passed.length;
  }
  return hunks;
}

const touchesAny = (hunk: Hunk, findings: Finding[]): boolean =>
  findings.some(({ line, endLine = line }) => line <= hunk.lastLine && hunk.firstLine <= endLine);

/**
 * For a linter that only gives the file with all its fixes made: takes those of the differences
 * that are allowed, and that leave the old findings as they are.
 */
export function withAllowedPartsOf(
  edited: Edited,
  fixed: string,
  findings: { old: Finding[]; added: Finding[] },
): string {
  const hunks = hunksBetween(edited.text, fixed).filter(
    (hunk) => touchesAny(hunk, findings.added) || !touchesAny(hunk, findings.old),
  );
  // A line that moves makes two hunks, which are only allowed together.
  const together = splice(edited.text, hunks);
  if (hasInOrder(together, theirLines(edited))) {
    return together;
  }
  const atFindings = hunks.filter((hunk) => touchesAny(hunk, findings.added));
  return withAllowedFixes(edited, atFindings);
}
