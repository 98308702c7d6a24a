// Keeps the comments within a type that is rewritten, as in `Reader /* why */ & Writer`.
import type { Edit } from '../../model/splice.ts';
import { commentKind } from '../syntax/comments.ts';
import { commentsIn, textOf, type Source } from '../syntax/source.ts';

/** Adds to the new text each comment that the edit would otherwise remove. */
export function carryingComments(source: Source, edit: Edit): Edit {
  const carried = commentsIn(source, edit)
    // A directive is about a line that is no longer there.
    .filter((comment) => ['plain', 'doc'].includes(commentKind(comment)))
    .filter((comment) => !edit.text.includes(comment.value) && !comment.value.includes('*/'))
    // More code may follow on the line, so a line comment becomes a block.
    .map((comment) =>
      comment.type === 'CommentLine' ? `/* ${comment.value.trim()} */` : textOf(source, comment),
    );
  return { ...edit, text: [edit.text, ...carried].join(' ') };
}
