// With `--drop-stubs`: deletes a class's stubs for the roles that it no longer implements.
import type * as t from '@babel/types';
import { z } from 'zod';
import { spliceAndPrune } from '../lib/edit/modules/imports.ts';
import { memberName } from '../lib/edit/roles/members.ts';
import { removeMembers } from '../lib/edit/roles/removal.ts';
import { identify } from '../lib/edit/syntax/ids.ts';
import { removalSchema } from '../lib/model/recipe.ts';
import { defineTransform, filesIn } from '../lib/transform/define.ts';

const isStatic = (member: t.Node): boolean => 'static' in member && member.static === true;

export default defineTransform({
  step: 'retarget',
  order: 50,
  part: {
    from: ({ droppedStubs }) => ({ stubs: droppedStubs }),
    schema: z.object({ stubs: z.array(removalSchema) }),
  },
  filesOf: ({ stubs }) => filesIn(stubs),
  edit({ source, recipe, rules }) {
    const declarations = identify(source);
    const edits = recipe.stubs.flatMap(({ id, members }) => {
      const owner = declarations.get(id)?.node;
      if (owner?.type !== 'ClassDeclaration') {
        return [];
      }
      const stubs = owner.body.body.filter(
        (node) => !isStatic(node) && members.includes(memberName(source, node) ?? ''),
      );
      return removeMembers(source, owner.body, owner.body.body, stubs);
    });
    return spliceAndPrune(source, rules, edits);
  },
  javascript: {
    flag: 'dropStubs',
    edits: ({ stubs }, compiled) =>
      stubs
        .flatMap(({ id, members }) =>
          compiled.stubsOf(id).filter(({ name }) => members.includes(name)),
        )
        .map(({ span }) => ({ ...span, text: '' })),
  },
});
