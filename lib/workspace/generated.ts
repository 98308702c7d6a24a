// Recognises a generated file by its header. For a declaration file, the header of the JavaScript
// that it describes counts too.
import { ts } from 'ts-morph';
import { system } from './system.ts';

const MARKS = [
  /@generated\b/i,
  /<auto-?generated/i,
  /\bcode generated\b/i,
  /\bgenerated (code|file)\b/i,
  /\bthis (file|code)\b[^.]*\b(auto-?)?generated\b/i,
  /\b(auto-? ?|automatically |machine-)generated (by|from|with|file|code|types?)\b/i,
  /\bgenerated automatically\b/i,
  // The word may be all that a line of the header says.
  /^\W*auto-? ?generated\W*$/im,
];

const hasMark = (text: string): boolean => MARKS.some((mark) => mark.test(text));

const isWarning = (text: string): boolean =>
  /generated\b/i.test(text) && /\b(do not|don't|never) (edit|modify|change)\b/i.test(text);

function hasGeneratedHeader(text: string): boolean {
  const afterPrologue = /^\s*(['"])use strict\1;?/.exec(text)?.[0].length ?? 0;
  const ranges = ts.getLeadingCommentRanges(text, afterPrologue) ?? [];
  const comments = ranges.map(({ pos, end }) => text.slice(pos, end));
  // A doc comment right above a declaration is about that declaration, and "generated" there may
  // mean anything. So it takes more for such a comment to count.
  const endsInDoc =
    comments.at(-1)?.startsWith('/**') &&
    /^[ \t]*\r?\n?(?!import\b)\w/.test(text.slice(ranges.at(-1)?.end));
  const header = (endsInDoc ? comments.slice(0, -1) : comments).join(' ');
  if (isWarning(header) || hasMark(header)) {
    return true;
  }
  const withDoc = comments.join(' ');
  return /@generated\b/.test(withDoc) || (hasMark(withDoc) && isWarning(withDoc));
}

export function isGeneratedFile(file: string, text: string): boolean {
  const script = file.replace(/\.d\.([cm]?)ts$/, '.$1js');
  return (
    hasGeneratedHeader(text) ||
    (script !== file && hasGeneratedHeader(system.readFile(script) ?? ''))
  );
}
