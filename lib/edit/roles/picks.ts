// Writes `Pick<Store, 'get' | 'list'>`.
import { insertion, type Edit, type Span } from '../../model/splice.ts';
import { keyType } from '../syntax/fragments.ts';
import { indentAt, lineEnd, lineStart } from '../syntax/lines.ts';
import type { Source } from '../syntax/source.ts';

/** Without a formatter to say otherwise, a line may grow to this length before it is wrapped. */
const ROOMY_WIDTH = 120;

/**
 * The text that goes before and after the aggregate to make a `Pick` of it. `span` is what the
 * `Pick` replaces. If the line would grow too long, the arguments get lines of their own, and so
 * does each key if those are still too long.
 */
export function pickAround(
  { text, style }: Source,
  span: Span,
  members: string[],
  aggregate: string,
): [before: string, after: string] {
  const keys = members.map((name) => keyType(name, style));
  const union = keys.join(' | ');
  const width = Math.max(style.width, ROOMY_WIDTH);
  const rest = span.start - lineStart(text, span.start) + lineEnd(text, span.end) - span.end;
  // Among other parameters on one line, a wrapped `Pick` reads worse than a long line.
  const sharesLine = /[(,{]/.test(
    text.slice(lineStart(text, span.start), span.start).replace(/@\w+\(.*\)/, ''),
  );
  if (keys.length === 1 || sharesLine || rest + `Pick<${aggregate}, ${union}>`.length <= width) {
    return ['Pick<', `, ${union}>`];
  }
  const outer = style.eol + indentAt(text, span.start);
  const inner = outer + style.indent;
  const lines =
    inner.length + union.length <= style.width ? [union] : keys.map((key) => `| ${key}`);
  return [`Pick<${inner}`, `,${lines.map((line) => inner + line).join('')}${outer}>`];
}

/** Puts a `Pick` around a mention, which stays as it was written. */
export function wrapInPick(source: Source, span: Span, members: string[]): Edit[] {
  const mention = source.text.slice(span.start, span.end);
  const [before, after] = pickAround(source, span, members, mention);
  return [insertion(span.start, before), insertion(span.end, after)];
}
