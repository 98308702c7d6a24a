// Suggests what the user may have meant by a name that does not exist.
import { distance } from 'fastest-levenshtein';
import { compareText, unique } from './collections.ts';
import { series } from './wording.ts';

const MOST_SUGGESTIONS = 3;

/** The known names that look like a misspelling of `name`, nearest first. */
export function nearNames(name: string, known: Iterable<string>): string[] {
  const wanted = name.toLowerCase();
  // A longer name may have more typing errors.
  const mostEdits = Math.max(name.length > 3 ? 2 : 1, name.length / 3);
  const isPartOf = (other: string): boolean =>
    name.length > 2 && other.toLowerCase().includes(wanted);
  return unique(known)
    .map((other) => ({ other, edits: distance(wanted, other.toLowerCase()) }))
    .filter(({ other, edits }) => edits <= mostEdits || isPartOf(other))
    .sort((a, b) => a.edits - b.edits || compareText(a.other, b.other))
    .slice(0, MOST_SUGGESTIONS)
    .map(({ other }) => other);
}

/** A sentence to append to an error, or `otherwise` when no name is near. */
export function didYouMean(name: string, known: Iterable<string>, otherwise = ''): string {
  const near = nearNames(name, known);
  return near.length ? `Did you mean ${series(near, 'or')}?` : otherwise;
}
