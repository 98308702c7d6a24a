// Gives each site the roles that it needs, in place of the aggregate.
import type * as t from '@babel/types';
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

function inAnnotation(
  { j, source }: FileContext,
  annotation: t.Node,
  target: Retargeting,
): Replacement[] {
  return (
    findNodes(j, source, annotation, 'TSType')
      .filter(({ node }) => writtenName(source, node) === target.written)
      // A declaration within the annotation, such as a callback's parameter, is a site of its own.
      .filter(({ ancestors }) => !ancestors.some(annotationOf))
      .map((mention) => inPlaceOf(mention, target))
  );
}

/** `store = inject(Store)` becomes `store: Reader = inject(Store)`. */
function newAnnotation({ text }: Source, field: t.Node, target: Retargeting): Replacement[] {
  const { suffix } = target;
  if (suffix === undefined || !isField(field)) {
    return [];
  }
  // The annotation goes after the `]` of a computed name, and after a `?`.
  const keyEnd = spanOf(field.key).end;
  const at = keyEnd + (/^(\s*[\]?])*/.exec(text.slice(keyEnd))?.[0].length ?? 0);
  const join = (names: string[]): string => `: ${intersection(names, suffix !== '')}${suffix}`;
  return [{ span: { start: at, end: at }, target, join }];
}

export default defineTransform({
  step: 'retarget',
  order: 20,
  filesOf: ({ sites }) => filesIn(sites),
  edit(context) {
    const { source, recipe, rules } = context;
    const declarations = identify(source);
    const mentionsOf = memoized((written) => identifyMentions(source, written));

    function replacementsFor(target: Retargeting): Replacement[] {
      const declaration = declarations.get(target.id)?.node;
      if (!declaration) {
        // The site is a type within an expression or another type, as in `mock<Store>()`.
        const mention = mentionsOf(target.written).get(target.id);
        return mention ? [inPlaceOf(mention, target)] : [];
      }
      const annotation = annotationOf(declaration);
      return annotation
        ? inAnnotation(context, annotation, target)
        : newAnnotation(source, declaration, target);
    }

    return replaceMentions(source, recipe, rules, recipe.sites.flatMap(replacementsFor));
  },
});
