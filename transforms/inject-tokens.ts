// Opt-in, and changes JavaScript: names the token that an annotation stood for, so that the annotation can narrow.
import { importBindings } from '../lib/edit/modules/bindings.ts';
import { changeImports, type NewImport } from '../lib/edit/modules/imports.ts';
import { identify } from '../lib/edit/syntax/ids.ts';
import { startOf, textOf } from '../lib/edit/syntax/source.ts';
import { defineTransform, filesIn } from '../lib/edit/transform.ts';
import { insertion, type Edit } from '../lib/model/splice.ts';

export default defineTransform(
  ({ injections }) => filesIn(injections),
  ({ source, recipe, rules }) => {
    const declarations = identify(source);
    const imports = new Map<string, NewImport>();
    const edits = recipe.injections.flatMap(({ id, written, decorator, specifier }): Edit[] => {
      const found = declarations.get(id);
      if (!found) {
        return [];
      }
      const wrappers = found.ancestors
        .slice(-2)
        .filter(({ type }) => type === 'TSParameterProperty' || type === 'AssignmentPattern');
      const start = Math.min(...[found.node, ...wrappers].map(startOf));
      const binding = importBindings(source).find(
        (one) => one.specifier === specifier && one.imported === decorator,
      );
      const text = `@${binding?.local ?? decorator}(${written})`;
      const present = [found.node, ...wrappers].flatMap(
        (node) => ('decorators' in node && node.decorators) || [],
      );
      if (present.some((node) => textOf(source, node) === text)) {
        return [];
      }
      if (!binding) {
        imports.set(decorator, { item: decorator, specifier, kind: 'value' });
      }
      return [insertion(start, `${text} `)];
    });
    return [...edits, ...changeImports(source, rules, [...imports.values()], [])];
  },
);
