// Reads how the author grouped the members: by section comments and by blank lines.
import { ts } from 'ts-morph';
import type { Member } from '../../model/usage.ts';
import { leadingComments } from '../syntax.ts';

const LONGEST_DOC = 200;
const LONGEST_NOTES = 400;
const MOST_HEADING_WORDS = 5;

const proseOf = (comment: string): string =>
  comment
    .replace(/^\/[/*]+|\*\/$/g, '')
    .replace(/^\s*\*+/gm, '')
    .replace(/\s+/g, ' ')
    .trim();

/** The first sentence of a declaration's doc comment, and the prose that follows it. */
export function docOf(node: ts.Node): { doc: string; notes?: string } {
  const comment = leadingComments(node).findLast((text) => text.startsWith('/**')) ?? '';
  const prose = proseOf(comment.replace(/```[^]*?```|@example[^@]*|https?:\S+/g, ''));
  const [first] = prose.split(/(?:^|\s)@|\.\s/);
  const notes = prose.slice(first.length + 1, first.length + LONGEST_NOTES).trim();
  return { doc: first.slice(0, LONGEST_DOC), ...(notes && { notes }) };
}

/** A comment that starts like this is a directive or a remark, and not a heading. */
const NO_HEADING =
  /^(@|todo|fixme|note|hack|xxx|#?\s*endregion|[\w-]*(lint|prettier|biome|istanbul))/i;

/** A short comment above a member, such as `// --- Queries ---`. Its doc comment does not count. */
function headingAbove(node: ts.Node): string | undefined {
  const comments = leadingComments(node);
  if (comments.at(-1)?.startsWith('/**')) {
    comments.pop();
  }
  return comments
    .map(proseOf)
    .filter((text) => !NO_HEADING.test(text))
    .map((text) => text.replace(/^#\s*region|^mark:/i, '').replace(/^\P{L}+|\P{L}+$/gu, ''))
    .find(
      (text) => /^[\p{L}\s&,/-]+$/u.test(text) && text.split(/\s+/).length <= MOST_HEADING_WORDS,
    );
}

export function authorGrouping(
  members: ts.Node[],
): Map<ts.Node | undefined, Pick<Member, 'heading' | 'paragraph'>> {
  const grouping = new Map<ts.Node | undefined, Pick<Member, 'heading' | 'paragraph'>>();
  let paragraph = 0;
  let heading: string | undefined;
  for (const node of members.toSorted((a, b) => a.pos - b.pos)) {
    const before = node.getSourceFile().text.slice(node.pos, node.getStart());
    const followsBlankLine = /\n[ \t]*\r?\n/.test(before);
    if (followsBlankLine) {
      paragraph++;
    }
    heading = (ts.isParameter(node) ? undefined : headingAbove(node)) ?? heading;
    grouping.set(node, { paragraph, ...(heading && { heading }) });
  }
  return grouping;
}
