// Finds the comments that a change has lost, by comparing the files before and after it.
//
// A comment may move to another file, be wrapped anew, join others in one note, and have its links
// redirected. So comments are compared by their words alone, and in passages: the text before the
// first tag, and the text of each tag. `/** Reads rows. @beta */` has two, and if only
// `// Reads rows.` is left of it, then `@beta` is lost. Each passage of the new files accounts for
// one equal passage of the old. A passage with no such partner may still be a part of a new one.
import type * as t from '@babel/types';
import { splice } from '../../model/splice.ts';
import { groupBy } from '../../util/collections.ts';
import { linksIn } from '../../util/doc-links.ts';
import { commentKind, licenceHeader } from './comments.ts';
import { parseSource, textOf } from './source.ts';

export interface ChangedFile {
  path: string;
  before: string;
  /** It is empty for a file that is deleted. */
  after: string;
}

export interface LostComment {
  file: string;
  /** Its line before the change. */
  line: number;
  /** The words that are lost, on one line. */
  text: string;
}

/** What rolesplit itself has written, and so may take away in silence. */
export interface OwnComments {
  /** These are cut out of each comment. */
  patterns: RegExp[];
  /** Whole texts, such as the doc comments in a plan. */
  texts: string[];
  /** The files among which comments were copied. There, one survivor accounts for all copies. */
  filesWithCopies: string[];
}

interface Passage {
  file: string;
  comment: t.Comment;
  text: string;
  /** What it is compared by. */
  words: string;
}

/** The package in `{@link @shop/rows#Store}` is no tag. */
const BEFORE_TAG = / (?=@\w+(?: |$))/;

/** Each link becomes its label and a mark, because its target may change. */
function withoutTargets(text: string): string {
  const edits = linksIn(text).map(({ start, end, label, names }) => {
    const repeatsName = label.replace('()', '') === names.at(-1)?.text;
    return { start, end, text: ` ${repeatsName ? '' : label} LINK ` };
  });
  // A label may itself have a `@see` in it.
  const outer = edits.filter(({ start }, position) => start >= (edits[position - 1]?.end ?? 0));
  return splice(text, outer).replace(/LINK(\W+LINK)+/g, 'LINK');
}

function wordsIn(passage: string): string {
  const bareTag = /^@\w+$/.exec(passage)?.[0];
  const text = withoutTargets(passage).replace(/^@\w+/, '');
  return bareTag ?? text.match(/[\p{L}\p{N}]+/gu)?.join(' ') ?? '';
}

function passagesIn(file: string, text: string, { patterns }: OwnComments): Passage[] {
  const source = parseSource(file, text);
  // A licence goes with its file, and the end of a range says nothing that its start does not.
  const licence = licenceHeader(source);
  const comments = (source.ast.comments ?? []).filter(
    (comment) => commentKind(comment) !== 'closer' && !licence.includes(textOf(source, comment)),
  );
  return comments.flatMap((comment) =>
    patterns
      .reduce((value, pattern) => value.replace(pattern, ' '), comment.value)
      .replace(/^[ \t]*\*+/gm, '')
      .replace(/\s+/g, ' ')
      .trim()
      .split(BEFORE_TAG)
      .map((passage) => ({ file, comment, text: passage, words: wordsIn(passage) }))
      .filter(({ words }) => words !== ''),
  );
}

/** The passages that are left when each of `partners` has cancelled one that is equal to it. */
function unmatched(passages: Passage[], partners: Passage[], keyOf: (one: Passage) => string) {
  const free = groupBy(partners, keyOf);
  return passages.filter((passage) => !free.get(keyOf(passage))?.pop());
}

export function lostComments(files: ChangedFile[], own: OwnComments): LostComment[] {
  const before = files.flatMap((file) => passagesIn(file.path, file.before, own));
  const after = files.flatMap((file) => passagesIn(file.path, file.after, own));
  let [gone, fresh] = [before, after];
  // Partners are looked for nearby first, so that of two equal comments the right one is reported.
  const keys = [
    ({ file, words }: Passage): string => `${file} ${words}`,
    ({ words }: Passage): string => words,
  ];
  for (const keyOf of keys) {
    [gone, fresh] = [unmatched(gone, fresh, keyOf), unmatched(fresh, gone, keyOf)];
  }
  const ownWords = own.texts.flatMap((text) => text.split(BEFORE_TAG)).map(wordsIn);
  const mayBeCopy = ({ file }: Passage): boolean => own.filesWithCopies.includes(file);
  const originals = new Set(after.filter(mayBeCopy).map(({ words }) => words));
  const isAccountedFor = (passage: Passage): boolean =>
    ownWords.includes(passage.words) ||
    fresh.some((other) => ` ${other.words} `.includes(` ${passage.words} `)) ||
    (mayBeCopy(passage) && originals.has(passage.words));
  const lost = gone.filter((passage) => !isAccountedFor(passage));
  return [...groupBy(lost, ({ comment }) => comment)].map(([comment, passages]) => ({
    file: passages[0].file,
    line: comment.loc?.start.line ?? 1,
    text: passages.map(({ text }) => text).join(' '),
  }));
}
