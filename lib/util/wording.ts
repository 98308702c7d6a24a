// Small pieces of text that messages and generated code share.

/** A number with its noun: `1 site` or `2 sites`. */
export const count = (n: number, noun: string, plural = `${noun}s`): string =>
  `${n} ${n === 1 ? noun : plural}`;

export const clipped = (text: string, width: number): string =>
  text.length > width ? `${text.slice(0, width - 1)}…` : text;

export const percent = (share: number): string => `${Math.round(share * 100)}%`;

/** Joins items as in `a, b and c`. */
export function series(items: string[], conjunction = 'and'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** Joins items as in `a, b and 3 more`. It never says "1 more", and names that item instead. */
export function shortSeries(items: string[], most: number): string {
  return series(
    items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items,
  );
}

export const place = ({ file, line }: { file: string; line: number }): string => `${file}:${line}`;

/** The words of an identifier, as written: `exportToHTML` has `export`, `To` and `HTML`. */
export function wordsOf(name: string): string[] {
  return name.match(/\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?[\p{Ll}\p{Lo}]+\d*/gu) ?? [];
}

/** A type with its type arguments, if it has any. */
export const applied = (name: string, typeArguments: string[]): string =>
  typeArguments.length ? `${name}<${typeArguments.join(', ')}>` : name;

/** Joins types as in `A & B`. `isTight` adds the parentheses that `(A & B)[]` needs. */
export const intersection = (types: string[], isTight: boolean): string =>
  isTight && types.length > 1 ? `(${types.join(' & ')})` : types.join(' & ');

/** Says that a proposed name is weak. */
export function guessNote({ otherNames = [] }: { otherNames?: string[] }): string {
  const others = otherNames.length ? ` Others: ${otherNames.join(', ')}.` : '';
  return `This name is a guess.${others}`;
}

export const REMAINDER_NOTE =
  'This is the rest: no word picks out these members. Rename it, or split it, as you see fit.';

export function unusedNote(members: string[]): string {
  const pronoun = members.length === 1 ? 'it' : 'them';
  return (
    `No code names ${shortSeries(members, 12)}. ` +
    `You could delete ${pronoun}, unless code outside the project does.`
  );
}

/**
 * Names a site as a user would look for it, such as `Till.orders`. A variable at the top of a file
 * is its own consumer, and a destructuring pattern has no name, so each has just one part.
 */
export const siteLabel = ({ consumer, name }: { consumer: string; name: string }): string =>
  [...new Set([consumer, name])].filter((part) => part && part !== '{}').join('.');
