// Part of step 2: a doc comment's reference to a member follows that member into its role.
import { spliceAndPrune } from '../lib/edit/modules/imports.ts';
import { spanOf, textOf } from '../lib/edit/syntax/source.ts';
import { defineTransform } from '../lib/edit/transform.ts';
import { memberLinks } from '../lib/util/doc-tags.ts';

export default defineTransform(
  ({ docLinks = [], moved, aggregate, module }) =>
    docLinks.length && moved.length
      ? [...docLinks, ...(module && docLinks.includes(aggregate.file) ? [module] : [])]
      : [],
  ({ source, recipe, rules }) => {
    const { aggregate, roles, moved } = recipe;
    const edits = (source.ast.comments ?? []).flatMap((comment) =>
      [...textOf(source, comment).matchAll(memberLinks(aggregate.name))].flatMap(
        ({ index, 1: member }) => {
          const role = moved.includes(member)
            ? roles.find(({ members }) => members.includes(member))
            : undefined;
          const start = spanOf(comment).start + index;
          return role ? [{ start, end: start + aggregate.name.length, text: role.name }] : [];
        },
      ),
    );
    return spliceAndPrune(source, rules, edits);
  },
);
