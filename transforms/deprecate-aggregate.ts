// Marks the aggregate as deprecated, and names the roles to use instead. An interface that has
// only one role becomes an alias of it.
import type * as t from '@babel/types';
import { findAggregate } from '../lib/edit/roles/declarations.ts';
import { asAliasOfRole } from '../lib/edit/roles/sole-role.ts';
import { directiveAbove, docCommentOf } from '../lib/edit/syntax/comments.ts';
import { docComment, wrapped } from '../lib/edit/syntax/doc-comment.ts';
import { indentAt, isMultiLine, lineStart, startsLine } from '../lib/edit/syntax/lines.ts';
import { parseSource, spanOf, startOf, type Source } from '../lib/edit/syntax/source.ts';
import { insertion, splice, type Edit } from '../lib/model/splice.ts';
import { defineTransform, type TransformContext } from '../lib/transform/define.ts';
import { deprecationTag, hasTag } from '../lib/util/doc-tags.ts';

/** The comment goes above a directive, which must stay directly over the line that it excuses. */
function newDocComment(source: Source, statement: t.Node, tag: string): Edit {
  const { text, style } = source;
  const start = startOf(statement);
  const indent = indentAt(text, start);
  const gap = startsLine(text, start) ? style.eol + indent : ' ';
  return insertion(
    directiveAbove(source, start)?.start ?? start,
    docComment([tag], style, indent) + gap,
  );
}

function addToDocComment(
  { text, style }: Source,
  statement: t.Node,
  doc: t.Comment,
  tag: string,
): Edit {
  // The margin is what opens each line of the comment, up to and including its asterisk.
  const margin =
    /[\r\n]([ \t]*\*)/.exec(doc.value)?.[1] ?? `${indentAt(text, startOf(statement))} *`;
  // A blank line sets the first tag apart from the prose.
  const hasTags = /(^|[\s*])@\w/.test(doc.value);
  const newLines = [...(hasTags ? [] : ['']), ...wrapped(tag, style.width - margin.length - 1)]
    .map((line) => `${margin} ${line}`.trimEnd() + style.eol)
    .join('');
  const closingMark = spanOf(doc).end - '*/'.length;
  if (startsLine(text, closingMark)) {
    return insertion(lineStart(text, closingMark), newLines);
  }
  // The comment ends on its last line of prose, so it is opened up to make room.
  const prose = doc.value.slice(1).trimEnd();
  const opening = isMultiLine(prose) ? `/**${prose}` : `/**${style.eol}${margin} ${prose.trim()}`;
  return { ...spanOf(doc), text: `${opening}${style.eol}${newLines}${margin}/` };
}

function addTag({ j, recipe }: TransformContext, source: Source): Edit {
  const [{ statement }] = findAggregate(j, source, recipe.aggregate);
  const doc = docCommentOf(source, statement);
  const tag = deprecationTag(recipe.successors);
  return doc ? addToDocComment(source, statement, doc, tag) : newDocComment(source, statement, tag);
}

export default defineTransform({
  step: 'deprecate',
  order: 10,
  filesOf: ({ aggregate, successors }) => (successors.length ? [aggregate.file] : []),
  edit(context) {
    const { j, source, recipe, rules } = context;
    const { aggregate, successors } = recipe;
    const declarations = findAggregate(j, source, aggregate);
    const docs = declarations.map(({ statement }) => docCommentOf(source, statement));
    if (docs.some((doc) => doc && hasTag(doc.value, 'deprecated'))) {
      return [];
    }
    const aliasing = asAliasOfRole(source, declarations, aggregate, successors[0]);
    const current = aliasing.length
      ? parseSource(source.path, splice(source.text, aliasing), rules)
      : source;
    return splice(current.text, [addTag(context, current)]);
  },
});
