// Applies a change to one file: parses it, asks for the edits, and splices them into its text.
import type { JSCodeshift } from 'jscodeshift';
import { splice, type Edit } from '../../model/splice.ts';
import type { ImportRules } from '../../model/usage.ts';
import { parseSource, type Source } from './source.ts';

export interface FileContext {
  j: JSCodeshift;
  /** The file to change, without its byte-order mark. */
  source: Source;
  /** How imports must be written in this file. */
  rules: ImportRules;
  /** Parses another file, given by its path from the workspace root. */
  open: (file: string) => Source;
}

/** Returns edits to `source.text`, or else the whole new text. */
export type FileEditor<Context = FileContext> = (context: Context) => Edit[] | string;

const BYTE_ORDER_MARK = '\uFEFF';

/** The text of the file `name` after `edit`, or `undefined` if the text stays the same. */
export function editedText(
  name: string,
  read: (file: string) => string,
  rules: ImportRules,
  j: JSCodeshift,
  edit: FileEditor,
): string | undefined {
  const whole = read(name);
  const mark = whole.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  const source = parseSource(name, whole.slice(mark.length), rules);
  const open = (other: string): Source => parseSource(other, read(other), rules);
  const result = edit({ j, source, rules, open });
  const text = typeof result === 'string' ? result : splice(source.text, result);
  return text === source.text ? undefined : mark + text;
}
