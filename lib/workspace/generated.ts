// Tells generated files by their header, or by that of the JavaScript that they describe.
import { ts } from 'ts-morph';
import { system } from './system.ts';

const MARK =
  /@generated\b|<auto-?generated|\bcode generated\b|\bgenerated (code|file)\b|\bthis (file|code)\b[^.]*\b(auto-?)?generated\b/i;

const isWarning = (text: string): boolean =>
  /generated\b/i.test(text) && /\b(do not|don't|never) (edit|modify|change)\b/i.test(text);

function hasGeneratedHeader(text: string): boolean {
  const afterPrologue = /^\s*(['"])use strict\1;?/.exec(text)?.[0].length ?? 0;
  const ranges = ts.getLeadingCommentRanges(text, afterPrologue) ?? [];
  const comments = ranges.map(({ pos, end }) => text.slice(pos, end));
  // A doc comment right above a declaration is about that, and "generated" there may mean anything.
  const isDoc =
    comments.at(-1)?.startsWith('/**') &&
    /^[ \t]*\r?\n?(?!import\b)\w/.test(text.slice(ranges.at(-1)?.end));
  const header = (isDoc ? comments.slice(0, -1) : comments).join(' ');
  return (
    isWarning(header) ||
    /@generated\b/.test(comments.join(' ')) ||
    MARK.test(header) ||
    (MARK.test(comments.join(' ')) && isWarning(comments.join(' ')))
  );
}

export function isGeneratedFile(file: string, text: string): boolean {
  const script = file.replace(/\.d\.([cm]?)ts$/, '.$1js');
  return (
    hasGeneratedHeader(text) ||
    (script !== file && hasGeneratedHeader(system.readFile(script) ?? ''))
  );
}
