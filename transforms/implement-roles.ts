// With `--implementers`: a class implements the roles that it really supports, in place of the
// aggregate. `class Cache implements Store` becomes `class Cache implements Reader, Writer`.
import type * as t from '@babel/types';
import { z } from 'zod';
import { moreSupertypes } from '../lib/edit/roles/heritage.ts';
import { replaceMentions, type Replacement } from '../lib/edit/roles/retarget.ts';
import { identify, writtenName } from '../lib/edit/syntax/ids.ts';
import { spanOf, textOf, type Source } from '../lib/edit/syntax/source.ts';
import type { Retargeting } from '../lib/model/recipe.ts';
import { retargetingOf } from '../lib/solver/recipe.ts';
import { defineTransform, filesIn } from '../lib/transform/define.ts';
import { safeRetargeting } from '../lib/transform/recipe-check.ts';

function implementsListOf(node: t.Node | undefined): t.Node[] {
  const isClass = node?.type === 'ClassDeclaration' || node?.type === 'ClassExpression';
  return isClass ? (node.implements ?? []) : [];
}

function replacementIn(source: Source, list: t.Node[], target: Retargeting): Replacement[] {
  const aggregate = list.find((node) => writtenName(source, node) === target.written);
  if (!aggregate) {
    return [];
  }
  const span = spanOf(aggregate);
  function join(roles: string[]): string {
    const unlisted = roles.filter((role) => !list.some((node) => textOf(source, node) === role));
    // If the class lists all the roles already, one of them must still take the aggregate's place.
    const [first = roles[0], ...others] = unlisted;
    return others.length ? first + moreSupertypes(source, list, span.end, others) : first;
  }
  return [{ span, target, join }];
}

export default defineTransform({
  step: 'retarget',
  order: 30,
  part: {
    from: ({ usage, claims, recipe }) => ({
      implementers: claims.map(({ implementer, parts }) =>
        retargetingOf(usage, recipe.module, implementer, parts),
      ),
    }),
    schema: z.object({ implementers: z.array(safeRetargeting) }),
  },
  filesOf: ({ implementers }) => filesIn(implementers),
  edit({ source, recipe, rules }) {
    const declarations = identify(source);
    const replacements = recipe.implementers.flatMap((target) =>
      replacementIn(source, implementsListOf(declarations.get(target.id)?.node), target),
    );
    return replaceMentions(source, recipe, rules, replacements);
  },
});
