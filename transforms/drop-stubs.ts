// Opt-in, and changes JavaScript: deletes the stubs of roles that a class no longer claims.
import { spliceAndPrune } from '../lib/edit/modules/imports.ts';
import { memberName } from '../lib/edit/roles/members.ts';
import { removeMembers } from '../lib/edit/roles/removal.ts';
import { identify } from '../lib/edit/syntax/ids.ts';
import { defineTransform, filesIn } from '../lib/edit/transform.ts';

export default defineTransform(
  ({ stubs }) => filesIn(stubs),
  ({ source, recipe, rules }) => {
    const declarations = identify(source);
    const edits = recipe.stubs.flatMap(({ id, members }) => {
      const owner = declarations.get(id)?.node;
      if (owner?.type !== 'ClassDeclaration') {
        return [];
      }
      const stubs = owner.body.body.filter(
        (node) =>
          members.includes(memberName(source, node) ?? '') && !('static' in node && node.static),
      );
      return removeMembers(source, owner.body, owner.body.body, stubs);
    });
    return spliceAndPrune(source, rules, edits);
  },
);
