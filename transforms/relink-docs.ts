// Makes a link in a doc comment follow its member: `{@link Store.get}` becomes
// `{@link Reader.get}`.
import { z } from 'zod';
import { spliceAndPrune } from '../lib/edit/modules/imports.ts';
import { spanOf, textOf } from '../lib/edit/syntax/source.ts';
import type { Edit } from '../lib/model/splice.ts';
import { mayChange } from '../lib/solver/outcome.ts';
import { defineTransform } from '../lib/transform/define.ts';
import { memberLinks } from '../lib/util/doc-tags.ts';

export default defineTransform({
  step: 'extend',
  order: 20,
  part: {
    from: ({ usage, constraints }) => ({
      docLinks: usage.docLinks?.filter((file) => mayChange(constraints, file)),
    }),
    schema: z.object({ docLinks: z.array(z.string()).optional() }),
  },
  filesOf({ docLinks = [], moved, aggregate, module }) {
    if (!moved.length) {
      return [];
    }
    // Links in the aggregate's own comments have moved into the roles' module with their members.
    return module && docLinks.includes(aggregate.file) ? [...docLinks, module] : docLinks;
  },
  edit({ source, recipe: { aggregate, roles, moved }, rules }) {
    const edits: Edit[] = [];
    for (const comment of source.ast.comments ?? []) {
      for (const link of textOf(source, comment).matchAll(memberLinks(aggregate.name))) {
        const [, member] = link;
        const role = roles.find(({ members }) => members.includes(member));
        if (role && moved.includes(member)) {
          const start = spanOf(comment).start + link.index;
          edits.push({ start, end: start + aggregate.name.length, text: role.name });
        }
      }
    }
    return spliceAndPrune(source, rules, edits);
  },
});
