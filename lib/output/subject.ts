// Fills in the pattern of `--subject`, such as `refactor({package}): {title}`.
import { InputError } from '../util/errors.ts';
import { series } from '../util/wording.ts';

const PLACEHOLDERS = ['title', 'package', 'id', 'type'] as const;

export type SubjectParts = Record<(typeof PLACEHOLDERS)[number], string>;

const PLACEHOLDER = new RegExp(`\\{(${PLACEHOLDERS.join('|')})\\}`, 'g');

/** A pair of braces with its content, or a brace that lacks its partner. */
const ANY_BRACES = /\{[^{}]*\}|\{\w*|\}/g;

export function refuseBadSubject(pattern: string): void {
  if (!pattern.trim() || /[\r\n]/.test(pattern)) {
    throw new InputError('--subject takes one line, such as "refactor({package}): {title}".');
  }
  const known = PLACEHOLDERS.map((name) => `{${name}}`);
  const unknown = pattern.match(ANY_BRACES)?.find((braces) => !known.includes(braces));
  if (unknown) {
    throw new InputError(
      `--subject has "${unknown}", which is not a placeholder. Use ${series(known, 'or')}.`,
    );
  }
}

/** An empty scope is not a valid one, so `refactor({package}): ` then becomes `refactor: `. */
const withoutPackage = (pattern: string): string =>
  pattern.replace(/\(\{package\}\)|\[\{package\}\] ?|^\{package\}: /g, '');

export function subjectFrom(pattern: string, parts: SubjectParts): string {
  const usable = parts.package ? pattern : withoutPackage(pattern);
  const subject = usable.replace(PLACEHOLDER, (_, name: keyof SubjectParts) => parts[name]);
  return subject.trim() || parts.title;
}
