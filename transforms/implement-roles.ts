// Opt-in: a class implements the roles that it really supports, in place of the aggregate.
import { heritageText } from '../lib/edit/roles/heritage.ts';
import { replaceMentions, type Replacement } from '../lib/edit/roles/retarget.ts';
import { identify, writtenName } from '../lib/edit/syntax/ids.ts';
import { spanOf, textOf } from '../lib/edit/syntax/source.ts';
import { defineTransform, filesIn } from '../lib/edit/transform.ts';

export default defineTransform(
  ({ implementers }) => filesIn(implementers),
  ({ source, recipe, rules }) => {
    const declarations = identify(source);
    const replacements = recipe.implementers.flatMap((target): Replacement[] => {
      const owner = declarations.get(target.id)?.node;
      const listed =
        ((owner?.type === 'ClassDeclaration' || owner?.type === 'ClassExpression') &&
          owner.implements) ||
        [];
      const node = listed.find((one) => writtenName(source, one) === target.written);
      if (!node) {
        return [];
      }
      const join = (names: string[]): string => {
        const [first = names[0], ...rest] = names.filter(
          (name) => !listed.some((one) => textOf(source, one) === name),
        );
        const header = source.text.slice(
          spanOf(listed[0]).start,
          spanOf(listed[listed.length - 1]).end,
        );
        return (
          first +
          (rest.length ? heritageText(source, spanOf(node).end, rest, undefined, header) : '')
        );
      };
      return [{ span: spanOf(node), target, join }];
    });
    return replaceMentions(source, recipe, rules, replacements);
  },
);
