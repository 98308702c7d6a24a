// Step 4: marks the aggregate as deprecated, and names the roles to use instead.
import { findAggregate } from '../lib/edit/roles/declarations.ts';
import { docComment, wrapped } from '../lib/edit/roles/role-text.ts';
import { directiveAbove, docCommentOf } from '../lib/edit/syntax/comments.ts';
import { indentAt, isMultiLine, lineStart, startsLine } from '../lib/edit/syntax/lines.ts';
import { spanOf, startOf } from '../lib/edit/syntax/source.ts';
import { defineTransform } from '../lib/edit/transform.ts';
import { insertion } from '../lib/model/splice.ts';
import { deprecationTag, hasTag } from '../lib/util/doc-tags.ts';

export default defineTransform(
  ({ aggregate, successors }) => (successors.length ? [aggregate.file] : []),
  ({ j, source, recipe }) => {
    const { text, style } = source;
    const declarations = findAggregate(j, source, recipe.aggregate);
    if (
      declarations.some(({ statement }) =>
        hasTag(docCommentOf(source, statement)?.value ?? '', 'deprecated'),
      )
    ) {
      return [];
    }
    const [{ statement }] = declarations;
    const start = startOf(statement);
    const indent = indentAt(text, start);
    const tag = deprecationTag(recipe.successors);

    const doc = docCommentOf(source, statement);
    if (!doc) {
      const directive = directiveAbove(source, start);
      return [
        insertion(
          directive?.start ?? start,
          docComment([tag], style, indent) + (startsLine(text, start) ? style.eol + indent : ' '),
        ),
      ];
    }
    const close = spanOf(doc).end - 2;
    const margin = /[\r\n]([ \t]*\*)/.exec(doc.value)?.[1] ?? `${indent} *`;
    const spacing = /(^|[\s*])@\w/.test(doc.value) ? [] : [''];
    const lines = [...spacing, ...wrapped(tag, style.width - margin.length - 1)]
      .map((line) => `${margin} ${line}`.trimEnd() + style.eol)
      .join('');
    if (startsLine(text, close)) {
      return [insertion(lineStart(text, close), lines)];
    }
    const prose = doc.value.slice(1).trimEnd();
    const opening = isMultiLine(prose) ? `/**${prose}` : `/**${style.eol}${margin} ${prose.trim()}`;
    return [{ ...spanOf(doc), text: `${opening}${style.eol}${lines}${margin}/` }];
  },
);
