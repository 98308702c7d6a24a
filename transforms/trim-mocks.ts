// Opt-in, and changes JavaScript: deletes the members of test doubles that their narrowed type lacks.
import { spliceAndPrune } from '../lib/edit/modules/imports.ts';
import { memberName } from '../lib/edit/roles/members.ts';
import { removeMembers } from '../lib/edit/roles/removal.ts';
import { identify } from '../lib/edit/syntax/ids.ts';
import { defineTransform, filesIn } from '../lib/edit/transform.ts';

export default defineTransform(
  ({ mocks }) => filesIn(mocks),
  ({ source, recipe, rules }) => {
    const declarations = identify(source);
    const edits = recipe.mocks.flatMap(({ id, members }) => {
      const literal = declarations.get(id)?.node;
      if (literal?.type !== 'ObjectExpression') {
        return [];
      }
      return removeMembers(
        source,
        literal,
        literal.properties,
        literal.properties.filter((node) => members.includes(memberName(source, node) ?? '')),
      );
    });
    return spliceAndPrune(source, rules, edits);
  },
);
