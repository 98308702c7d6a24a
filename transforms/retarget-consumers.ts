// Gives each site its new type in place of the aggregate: the roles that it needs, a `Pick`, or the
// interface that its consumer owns.
import type * as t from '@babel/types';
import { pickAround, wrapInPick } from '../lib/edit/roles/picks.ts';
import { replaceMentions, type Replacement } from '../lib/edit/roles/retarget.ts';
import type { FileContext } from '../lib/edit/syntax/file-edit.ts';
import {
  annotationOf,
  identify,
  identifyMentions,
  isField,
  writtenName,
} from '../lib/edit/syntax/ids.ts';
import { findNodes, type Found } from '../lib/edit/syntax/search.ts';
import { spanOf, type Source } from '../lib/edit/syntax/source.ts';
import type { Retargeting } from '../lib/model/recipe.ts';
import type { Edit } from '../lib/model/splice.ts';
import { defineTransform, filesIn } from '../lib/transform/define.ts';
import { memoized } from '../lib/util/collections.ts';
import { intersection } from '../lib/util/wording.ts';

/** Inside these an intersection gets parentheses. In a union, they only make it easier to read. */
const BINDS_TIGHTER = new Set([
  'TSArrayType',
  'TSTypeOperator',
  'TSOptionalType',
  'TSUnionType',
  'TSIndexedAccessType',
]);

function inPlaceOf({ node, ancestors }: Found, target: Retargeting): Replacement {
  const isTight = BINDS_TIGHTER.has(ancestors[ancestors.length - 1].type);
  return { span: spanOf(node), target, join: (names) => intersection(names, isTight) };
}

/** Whether an earlier run has put the mention in a `Pick`. */
const isPicked = (source: Source, { ancestors }: Found): boolean =>
  ancestors.length > 1 && writtenName(source, ancestors[ancestors.length - 2]) === 'Pick';

function mentionsIn({ j, source }: FileContext, annotation: t.Node, written: string): Found[] {
  return (
    findNodes(j, source, annotation, 'TSType')
      .filter(({ node }) => writtenName(source, node) === written)
      // A declaration within the annotation, such as a callback's parameter, is a site of its own.
      .filter(({ ancestors }) => !ancestors.some(annotationOf))
  );
}

/** `store = inject(Store)` becomes `store: Reader = inject(Store)`. */
function newAnnotation(source: Source, field: t.Node, target: Retargeting): Replacement[] {
  const { suffix, picked } = target;
  if (suffix === undefined || !isField(field)) {
    return [];
  }
  // The annotation goes after the `]` of a computed name, and after a `?`.
  const keyEnd = spanOf(field.key).end;
  const at = keyEnd + (/^(\s*[\]?])*/.exec(source.text.slice(keyEnd))?.[0].length ?? 0);
  const span = { start: at, end: at };
  function join(names: string[]): string {
    const type = intersection(names, suffix !== '');
    return `: ${picked ? pickAround(source, span, picked, type).join(type) : type}${suffix}`;
  }
  return [{ span, target, join }];
}

export default defineTransform({
  step: 'retarget',
  order: 20,
  filesOf: ({ sites }) => filesIn(sites),
  edit(context) {
    const { source, recipe, rules } = context;
    const declarations = identify(source);
    const mentionsById = memoized((written) => identifyMentions(source, written));

    function mentionsAt({ id, written }: Retargeting): Found[] {
      const declaration = declarations.get(id)?.node;
      if (!declaration) {
        // The site is a type within an expression or another type, as in `mock<Store>()`.
        const mention = mentionsById(written).get(id);
        return mention ? [mention] : [];
      }
      const annotation = annotationOf(declaration);
      return annotation ? mentionsIn(context, annotation, written) : [];
    }

    function replacementsFor(target: Retargeting): Replacement[] {
      const declaration = declarations.get(target.id)?.node;
      if (declaration && !annotationOf(declaration)) {
        return newAnnotation(source, declaration, target);
      }
      return target.picked ? [] : mentionsAt(target).map((one) => inPlaceOf(one, target));
    }

    function picksFor(target: Retargeting): Edit[] {
      const { picked } = target;
      return picked
        ? mentionsAt(target)
            .filter((mention) => !isPicked(source, mention))
            .flatMap(({ node }) => wrapInPick(source, spanOf(node), picked))
        : [];
    }

    return [
      ...recipe.sites.flatMap(picksFor),
      ...replaceMentions(source, recipe, rules, recipe.sites.flatMap(replacementsFor)),
    ];
  },
});
