// Reads and writes the tags of doc comments, such as `@deprecated` and `{@link}`.
import { series } from './wording.ts';

/**
 * The offset of a tag in a comment, or -1. A tag opens a line or a sentence, or follows another
 * tag. An `@word` in the middle of a sentence or in backticks is prose.
 */
export function tagOffset(comment: string, tag: string): number {
  const prose = comment.replace(/`[^`]*`/g, (code) => '_'.repeat(code.length));
  return prose.search(
    new RegExp(`(?<=(?:^|\\n|/[/*]|[.!?)}]\\s|@\\w+\\s)[\\s*]*)@${tag}(?![\\w-])`),
  );
}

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

export function deprecationTag(successors: string[]): string {
  const links = successors.map((name) => `{@link ${name}}`);
  return `@deprecated Use ${series(links, 'or')}.`;
}

/** The names that a comment's `@deprecated` tag links to. */
export function successorsIn(comment: string): string[] {
  const fromTag = /@deprecated\b[^]*/.exec(comment)?.[0] ?? '';
  return [...fromTag.matchAll(/\{@link\s+([^\s}|]+)/g)].map((match) => match[1]);
}
