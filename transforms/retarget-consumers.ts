// Step 3: gives each site the roles that it needs, in place of the aggregate.
import type * as t from '@babel/types';
import { replaceMentions, type Replacement } from '../lib/edit/roles/retarget.ts';
import {
  annotationOf,
  identify,
  identifyMentions,
  isField,
  writtenName,
  type Identified,
} from '../lib/edit/syntax/ids.ts';
import { spanOf, walk, type Source } from '../lib/edit/syntax/source.ts';
import { defineTransform, filesIn } from '../lib/edit/transform.ts';
import type { Retargeting } from '../lib/model/recipe.ts';
import { memoized } from '../lib/util/collections.ts';
import { intersection } from '../lib/util/wording.ts';

/** Where an intersection needs parentheses: to parse at all, or in a union to read well. */
const BINDS_TIGHTER = new Set([
  'TSArrayType',
  'TSTypeOperator',
  'TSOptionalType',
  'TSUnionType',
  'TSIndexedAccessType',
]);

function inPlaceOf({ node, ancestors }: Identified, target: Retargeting): Replacement {
  const isTight = BINDS_TIGHTER.has(ancestors[ancestors.length - 1].type);
  return { span: spanOf(node), target, join: (names) => intersection(names, isTight) };
}

function inAnnotation(source: Source, annotation: t.Node, target: Retargeting): Replacement[] {
  const replacements: Replacement[] = [];
  walk(annotation, (node, ancestors) => {
    // A declaration nested in the annotation is a site of its own.
    if (writtenName(source, node) !== target.written || ancestors.some(annotationOf)) {
      return;
    }
    replacements.push(inPlaceOf({ node, ancestors }, target));
  });
  return replacements;
}

/** `store = inject(Store)` becomes `store: Reader = inject(Store)`. */
function newAnnotation({ text }: Source, field: t.Node, target: Retargeting): Replacement[] {
  const { suffix } = target;
  if (suffix === undefined || !isField(field)) {
    return [];
  }
  const at =
    spanOf(field.key).end +
    (/^(\s*[\]?])*/.exec(text.slice(spanOf(field.key).end))?.[0].length ?? 0);
  return [
    {
      span: { start: at, end: at },
      target,
      join: (names) => `: ${intersection(names, suffix !== '')}${suffix}`,
    },
  ];
}

export default defineTransform(
  ({ sites }) => filesIn(sites),
  ({ source, recipe, rules }) => {
    const declarations = identify(source);
    const mentionsOf = memoized((written) => identifyMentions(source, written));
    const replacements = recipe.sites.flatMap((target) => {
      const node = declarations.get(target.id)?.node;
      if (!node) {
        return [mentionsOf(target.written).get(target.id)].flatMap((found) =>
          found ? [inPlaceOf(found, target)] : [],
        );
      }
      const annotation = annotationOf(node);
      return annotation
        ? inAnnotation(source, annotation, target)
        : newAnnotation(source, node, target);
    });
    return replaceMentions(source, recipe, rules, replacements);
  },
);
