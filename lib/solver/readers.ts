// Says what a split means for the tools that read the aggregate itself. The sites that such tools
// read have pins of their own.
import type { Recipe } from '../model/recipe.ts';
import type { Reader, Usage } from '../model/usage.ts';
import { place, series } from '../util/wording.ts';

const capitalised = (text: string): string => text.replace(/^the /, 'The ');

/** Why the aggregate must not be split at all, if it must not. */
export function whyUnsplittable(
  { aggregate, readers = [] }: Usage,
  { moved }: Recipe,
): string | undefined {
  const reader = readers.find(({ reads }) => reads === 'own-members');
  if (!reader || !moved.length) {
    return undefined;
  }
  return (
    `${reader.tool} reads only the members that are written in ${aggregate.name} itself, ` +
    'and would miss those that move into roles. ' +
    (reader.remedy ??
      `Leave ${aggregate.name} whole, and give its consumers a \`Pick\` of it by hand.`)
  );
}

/** A schema or a binding would tell its own users that the type is deprecated. */
export function whyToolObjects({ aggregate, readers = [] }: Usage): string | undefined {
  const reader = readers.find(({ reads }) => reads !== 'unknown');
  if (!reader || aggregate.deprecated) {
    return undefined;
  }
  return (
    `${reader.tool} reads it, and may pass the tag on to the users of what it makes. ` +
    '`migrate` or `apply` with `--until deprecate` adds the tag all the same'
  );
}

function readerCaution({ tool, reads, at }: Reader, name: string): string {
  const advice = 'Compare what it makes before and after.';
  return reads === 'unknown' || !at
    ? `${capitalised(tool)} may read types that this changes, and was not run. ${advice}`
    : `${capitalised(tool)} reads ${name} (${place(at)}), which now gets members from roles. ` +
        `${advice}`;
}

/** What the compiler's verdict does not cover, as sentences for the user. */
export function cautionsAbout(usage: Usage, { roles, sites }: Recipe): string[] {
  const { aggregate, readers = [], unknownTags = [] } = usage;
  const isReshaped = roles.length > 0 && !aggregate.external;
  const affected = readers.filter(({ reads }) =>
    reads === 'unknown' ? roles.length + sites.length > 0 : isReshaped,
  );
  const tags = series(unknownTags.map((tag) => `@${tag}`));
  return [
    ...affected.map((reader) => readerCaution(reader, aggregate.name)),
    ...(isReshaped && tags
      ? [
          `The roles do not repeat ${tags} from the comment of ${aggregate.name}. ` +
            'If a tool reads that, it may need it there too.',
        ]
      : []),
  ];
}
