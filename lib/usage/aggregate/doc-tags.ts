// Finds the tags in the aggregate's doc comment that some unknown tool may read.
import { unique } from '../../util/collections.ts';
import { REPEATED_TAGS, tagsIn } from '../../util/doc-tags.ts';
import { leadingComments } from '../syntax.ts';
import type { Target } from './target.ts';

/** The tags of JSDoc, TSDoc and TypeDoc that only describe the aggregate to its readers. */
const DESCRIPTIVE_TAGS = new Set(
  `abstract access alias augments author callback category class classdesc constructor copyright
  default defaultValue deprecated description document eventProperty example export exports extends
  external file fileoverview final fires group implements inheritdoc inheritDoc interface kind label
  license link member memberof module name namespace note override overview package
  packageDocumentation param preserve privateRemarks prop property readonly remark remarks return
  returns see since summary template throws todo tutorial type typedef typeparam typeParam version
  virtual categoryDescription groupDescription expand inline useDeclaredType`.split(/\s+/),
);

/** The tags that are neither repeated on the roles, nor known to mean nothing to them. */
export function unknownTagsOf({ declarations, external }: Target): string[] {
  const docs = (external ? [] : declarations).flatMap((node) =>
    leadingComments(node)
      .filter((comment) => comment.startsWith('/**'))
      .slice(-1),
  );
  return unique(docs.flatMap(tagsIn)).filter(
    (tag) => !DESCRIPTIVE_TAGS.has(tag) && !REPEATED_TAGS.includes(tag) && !tag.startsWith('ts-'),
  );
}
