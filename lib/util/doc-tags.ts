// Reads and writes the tags of doc comments, such as `@deprecated` and `{@link}`.
import { series } from './wording.ts';

/** A tag opens a line or a sentence, or follows another tag. Any other `@word` is prose. */
const BEFORE_TAG = String.raw`(?<=(?:^|\n|/[/*]|[.!?)}]\s|@\w+\s)[\s*]*)`;

const withoutCode = (comment: string): string =>
  comment.replace(/```[^]*?```|`[^`]*`/g, (code) => '_'.repeat(code.length));

/** The offset of a tag in a comment, or -1. */
export const tagOffset = (comment: string, tag: string): number =>
  withoutCode(comment).search(new RegExp(`${BEFORE_TAG}@${tag}(?![\\w-])`));

/** The names of a comment's tags. The code of an `@example` may have decorators, which are not. */
export function tagsIn(comment: string): string[] {
  const withoutExamples = withoutCode(comment).replace(
    /(?<=@example\b)[^]*?(?=\n[\s*]*@[a-z]+\s|$)/g,
    '',
  );
  const tags = withoutExamples.matchAll(
    new RegExp(`${BEFORE_TAG}@([a-zA-Z][\\w-]*)(?![\\w/-])`, 'g'),
  );
  return [...tags].map(([, name]) => name);
}

/**
 * The tags that hold for a role as they do for its aggregate. Most say who may use or see a type.
 * `noSelf` tells TypeScriptToLua how the type's methods are called.
 */
export const REPEATED_TAGS = [
  'public',
  'beta',
  'alpha',
  'internal',
  'experimental',
  'legacy',
  'sealed',
  'hidden',
  'ignore',
  'private',
  'noSelf',
];

export const hasTag = (comment: string, tag: string): boolean => tagOffset(comment, tag) >= 0;

/**
 * Matches the type's name in `{@link Type.member}`, `{@inheritDoc pkg#Type.member}` and
 * `{@link (Type:interface).member}`. Group 1 is the member.
 */
export function memberLinks(type: string): RegExp {
  const linkStart = String.raw`\{@(?:link\w*|inherit[Dd]oc)[\s*]+(?:[^\s}|]*[#.])?\(?`;
  const member = String.raw`(?::\w+\))?[.#]\(?([\w$]+)`;
  const name = type.replaceAll('$', '\\$');
  return new RegExp(`(?<=${linkStart})${name}(?=${member})`, 'g');
}

/**
 * Matches the target of `{@link put}`, `{@link put()}` and `{@link put | text}`. The group `end`
 * is there if the link has no text of its own.
 */
export const BARE_LINK =
  /(?<=\{@(?<tag>link\w*|inherit[Dd]oc)[\s*]+)(?<member>[\w$]+)(?:\(\))?(?=(?<end>\s*\})|[\s|])/g;

export function deprecationTag(successors: string[]): string {
  const links = successors.map((name) => `{@link ${name}}`);
  return `@deprecated Use ${series(links, 'or')}.`;
}

/** Whether a comment has just the tag that `deprecationTag` gives, however it is wrapped. */
export function hasOwnDeprecation(comment: string, successors: string[]): boolean {
  const [, rest] = comment.replace(/[\s*]+/g, ' ').split(deprecationTag(successors));
  return /^ ?[@/]/.test(rest ?? '');
}

/** The names that a comment's `@deprecated` tag links to. */
export function successorsIn(comment: string): string[] {
  const fromTag = /@deprecated\b[^]*/.exec(comment)?.[0] ?? '';
  return [...fromTag.matchAll(/\{@link\s+([^\s}|]+)/g)].map((match) => match[1]);
}
