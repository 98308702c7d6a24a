// Keeps a link to a sibling alive when the two members get different roles: `{@link put}` becomes
// `{@link Writer.put | put}`, which reads the same.
import { z } from 'zod';
import { findRole } from '../lib/edit/roles/declarations.ts';
import { commentsIn, spanOf, textOf } from '../lib/edit/syntax/source.ts';
import type { Edit } from '../lib/model/splice.ts';
import { defineTransform } from '../lib/transform/define.ts';
import { BARE_LINK } from '../lib/util/doc-tags.ts';

export default defineTransform({
  step: 'extract',
  order: 20,
  part: {
    from({ usage: { siblingLinks }, plan: { roles } }) {
      const rolesWith = (member: string): string[] =>
        roles.filter(({ members }) => members.includes(member)).map(({ name }) => name);
      return {
        siblingLinks: siblingLinks?.map((member) => ({ member, roles: rolesWith(member) })),
      };
    },
    schema: z.object({
      siblingLinks: z
        .array(z.object({ member: z.string(), roles: z.array(z.string()) }))
        .optional(),
    }),
  },
  filesOf: ({ siblingLinks, roles, module, aggregate }) =>
    siblingLinks && roles.length ? [module ?? aggregate.file] : [],
  edit({ j, source, recipe: { aggregate, roles, siblingLinks = [] } }) {
    const edits: Edit[] = [];
    for (const { name } of roles) {
      const comments = findRole(j, source, aggregate, name).flatMap(({ node }) =>
        commentsIn(source, spanOf(node)),
      );
      for (const comment of comments) {
        for (const { 0: written, index, groups = {} } of textOf(source, comment).matchAll(
          BARE_LINK,
        )) {
          const homes = siblingLinks.find(({ member }) => member === groups.member)?.roles;
          if (homes && !homes.includes(name)) {
            const start = spanOf(comment).start + index;
            const label = groups.end && groups.tag.startsWith('link') ? ` | ${written}` : '';
            const text = `${homes[0] ?? aggregate.name}.${groups.member}${label}`;
            edits.push({ start, end: start + written.length, text });
          }
        }
      }
    }
    return edits;
  },
});
