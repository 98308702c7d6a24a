// With `--trim-mocks`: deletes the members of a test double that its narrowed type lacks.
import { z } from 'zod';
import { spliceAndPrune } from '../lib/edit/modules/imports.ts';
import { memberName } from '../lib/edit/roles/members.ts';
import { removeMembers } from '../lib/edit/roles/removal.ts';
import { identify } from '../lib/edit/syntax/ids.ts';
import { removalSchema } from '../lib/model/recipe.ts';
import { defineTransform, filesIn } from '../lib/transform/define.ts';

export default defineTransform({
  step: 'retarget',
  order: 40,
  part: {
    from: ({ trimmedMocks }) => ({ mocks: trimmedMocks }),
    schema: z.object({ mocks: z.array(removalSchema) }),
  },
  filesOf: ({ mocks }) => filesIn(mocks),
  edit({ source, recipe, rules }) {
    const declarations = identify(source);
    const edits = recipe.mocks.flatMap(({ id, members }) => {
      const literal = declarations.get(id)?.node;
      if (literal?.type !== 'ObjectExpression') {
        return [];
      }
      const surplus = literal.properties.filter((node) =>
        members.includes(memberName(source, node) ?? ''),
      );
      return removeMembers(source, literal, literal.properties, surplus);
    });
    return spliceAndPrune(source, rules, edits);
  },
  javascript: {
    flag: 'trimMocks',
    edits: ({ mocks }, compiled) =>
      mocks
        .flatMap(({ id, members }) =>
          compiled.propertiesOf(id).filter(({ name }) => members.includes(name)),
        )
        .map(({ span }) => ({ ...span, text: '' })),
  },
});
