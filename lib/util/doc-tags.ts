import { series } from './wording.ts';

/**
 * Where a comment has a tag, or -1. A tag opens a line or a sentence, or follows another.
 * One in the middle of a sentence or in backticks is prose.
 */
export function tagOffset(comment: string, tag: string): number {
  const prose = comment.replace(/`[^`]*`/g, (code) => '_'.repeat(code.length));
  return prose.search(
    new RegExp(`(?<=(?:^|\\n|/[/*]|[.!?)}]\\s|@\\w+\\s)[\\s*]*)@${tag}(?![\\w-])`),
  );
}

export const hasTag = (comment: string, tag: string): boolean => tagOffset(comment, tag) >= 0;

/** Matches the type's name in `{@link Type.member}`, `{@inheritDoc pkg#Type.member}` and `(Type:interface).member`. Group 1 is the member. */
export const memberLinks = (type: string): RegExp =>
  new RegExp(
    `(?<=\\{@(?:link\\w*|inherit[Dd]oc)[\\s*]+(?:[^\\s}|]*[#.])?\\(?)${type.replaceAll('$', '\\$')}(?=(?::\\w+\\))?[.#]\\(?([\\w$]+))`,
    'g',
  );

export const deprecationTag = (successors: string[]): string =>
  `@deprecated Use ${series(
    successors.map((name) => `{@link ${name}}`),
    'or',
  )}.`;

/** The names that a comment's `@deprecated` tag links to. */
export const successorsIn = (comment: string): string[] =>
  [...(/@deprecated\b[^]*/.exec(comment)?.[0] ?? '').matchAll(/\{@link\s+([^\s}|]+)/g)].map(
    (match) => match[1],
  );
