// Step 3: gives each site the roles that it needs, in place of the aggregate.
import { annotationOf, identify } from '../lib/edit/ids.ts';
import { type Replacement, replaceMentions, writtenName } from '../lib/edit/retarget.ts';
import { walk } from '../lib/edit/source.ts';
import { defineTransform, filesIn } from '../lib/edit/transform.ts';

/** Where an intersection needs parentheses: to parse at all, or in a union to read well. */
const BINDS_TIGHTER = new Set(['TSArrayType', 'TSTypeOperator', 'TSOptionalType', 'TSUnionType']);

export default defineTransform(
  ({ sites }) => filesIn(sites),
  ({ source, recipe, rules }) => {
    const declarations = identify(source);
    const replacements: Replacement[] = [];
    for (const target of recipe.sites) {
      const found = declarations.get(target.id);
      const annotation = found && annotationOf(found.node);
      if (!annotation) continue;
      walk(annotation, (node, ancestors) => {
        // A declaration nested in the annotation is a site of its own.
        if (writtenName(source, node) !== target.written || ancestors.some(annotationOf)) return;
        const isBare = !BINDS_TIGHTER.has(ancestors[ancestors.length - 1].type);
        replacements.push({
          node,
          target,
          join: (names) => (isBare || names.length === 1 ? names.join(' & ') : `(${names.join(' & ')})`),
        });
      });
    }
    return replaceMentions(source, recipe, rules, replacements);
  },
);
