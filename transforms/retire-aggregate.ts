// Removes the aggregate, with its exports and imports. It belongs to no step: `retire` runs it.
import { withoutNames } from '../lib/edit/modules/exports.ts';
import { spliceAndPrune } from '../lib/edit/modules/imports.ts';
import { findAggregate } from '../lib/edit/roles/declarations.ts';
import { extentOf } from '../lib/edit/syntax/comments.ts';
import { withBlankLine } from '../lib/edit/syntax/lines.ts';
import { parseSource } from '../lib/edit/syntax/source.ts';
import { deletion } from '../lib/model/splice.ts';
import { defineTransform, filesIn } from '../lib/transform/define.ts';

export default defineTransform({
  filesOf: ({ aggregate, barrels, importers }) =>
    aggregate.isValue ? [aggregate.file] : [aggregate.file, ...filesIn([...barrels, ...importers])],
  edit({ j, source, recipe: { aggregate, barrels, importers }, rules }) {
    const declarations = source.path === aggregate.file ? findAggregate(j, source, aggregate) : [];
    const removals = declarations.map(({ statement }) =>
      deletion(withBlankLine(source.text, extentOf(source, statement))),
    );
    const text = spliceAndPrune(source, rules, removals);
    // A value of the same name, such as an injection token, stays and keeps its exports and
    // imports.
    if (aggregate.isValue) {
      return text;
    }
    const isHere = ({ file }: { file: string }): boolean => file === source.path;
    const exported = barrels.filter(isHere).map((barrel) => barrel.exported);
    const imported = importers.filter(isHere).map(({ local }) => local);
    return withoutNames(parseSource(source.path, text, rules), rules, exported, imported);
  },
});
