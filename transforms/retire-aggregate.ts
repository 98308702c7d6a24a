// The last step of all: removes the aggregate and its exports. A value of the same name stays.
import { withoutNames } from '../lib/edit/modules/exports.ts';
import { spliceAndPrune } from '../lib/edit/modules/imports.ts';
import { findAggregate } from '../lib/edit/roles/declarations.ts';
import { extentOf } from '../lib/edit/syntax/comments.ts';
import { withBlankLine } from '../lib/edit/syntax/lines.ts';
import { parseSource } from '../lib/edit/syntax/source.ts';
import { defineTransform, filesIn } from '../lib/edit/transform.ts';
import { deletion } from '../lib/model/splice.ts';

export default defineTransform(
  ({ aggregate, barrels, importers }) => [
    aggregate.file,
    ...(aggregate.isValue ? [] : filesIn([...barrels, ...importers])),
  ],
  ({ j, source, recipe, rules }) => {
    const { aggregate } = recipe;
    const here = <T extends { file: string }>(items: T[]): T[] =>
      items.filter(({ file }) => file === source.path && !aggregate.isValue);
    const declarations = source.path === aggregate.file ? findAggregate(j, source, aggregate) : [];
    const removals = declarations.map(({ statement }) =>
      deletion(withBlankLine(source.text, extentOf(source, statement))),
    );
    return withoutNames(
      parseSource(source.path, spliceAndPrune(source, rules, removals), rules),
      rules,
      here(recipe.barrels).map(({ exported }) => exported),
      here(recipe.importers).map(({ local }) => local),
    );
  },
);
