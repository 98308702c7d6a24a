// In the style `owned`: declares each consumer's interface above it, and imports the types that the
// copied signatures name. The next transform gives the sites that interface.
import type * as t from '@babel/types';
import { z } from 'zod';
import { declaredBy } from '../lib/edit/modules/bindings.ts';
import { withImports } from '../lib/edit/modules/wanted-imports.ts';
import { printOwned } from '../lib/edit/roles/owned-text.ts';
import { topOf } from '../lib/edit/syntax/comments.ts';
import { identify, identifyMentions } from '../lib/edit/syntax/ids.ts';
import { indentAt } from '../lib/edit/syntax/lines.ts';
import { reparsed, spanOf, startOf, type Source } from '../lib/edit/syntax/source.ts';
import type { OwnedRecipe } from '../lib/model/recipe.ts';
import { insertion, splice, type Edit } from '../lib/model/splice.ts';
import { ownedRecipes } from '../lib/solver/owned.ts';
import { defineTransform, filesIn } from '../lib/transform/define.ts';
import { safeOwned } from '../lib/transform/recipe-check.ts';

/** The statement of the file that holds the site, or the first overload of that function. */
function statementOf(source: Source, { above, written }: OwnedRecipe): t.Statement | undefined {
  const { body } = source.ast.program;
  const site = identify(source).get(above) ?? identifyMentions(source, written).get(above);
  let position = body.findIndex((one) => site && spanOf(site.node).start < spanOf(one).end);
  const [name] = position < 0 ? [] : declaredBy(body[position]);
  while (name && position > 0 && declaredBy(body[position - 1]).includes(name)) {
    position--;
  }
  return body[position];
}

export default defineTransform({
  step: 'retarget',
  // An interface that reads a type from the aggregate must be there before imports are pruned.
  order: 15,
  part: {
    from: ({ usage, plan, outcomes }) => ({
      owned: plan.style === 'owned' ? ownedRecipes(usage, outcomes) : undefined,
    }),
    schema: z.object({ owned: z.array(safeOwned).optional() }),
  },
  filesOf: ({ owned = [] }) => filesIn(owned),
  edit({ source, recipe: { owned = [], aggregate }, rules }) {
    const { text, style } = source;
    const declared = source.ast.program.body.flatMap(declaredBy);
    const missing = owned.filter(
      ({ file, name }) => file === source.path && !declared.includes(name),
    );
    const edits = missing.flatMap((one): Edit[] => {
      const statement = statementOf(source, one);
      if (!statement) {
        return [];
      }
      const indent = indentAt(text, startOf(statement));
      const declaration = printOwned(one, aggregate, style, indent);
      return [insertion(topOf(source, statement), declaration + style.eol.repeat(2) + indent)];
    });
    if (!edits.length) {
      return [];
    }
    const declaring = reparsed(source, splice(text, edits));
    const imports = missing.flatMap((one) => one.imports);
    return withImports(declaring, rules, imports);
  },
});
