// The one place that reads the JSON files that people edit.
import fs from 'node:fs';
import { parse, printParseErrorCode, stripComments, visit, type ParseError } from 'jsonc-parser';
import { decode } from '../util/encoding.ts';
import { errorCode, InputError, messageOf } from '../util/errors.ts';

const MAX_MEGABYTES = 64;
const MAX_NESTING = 100;

function readBytes(file: string, source: string): Buffer {
  try {
    if (fs.statSync(file).size <= MAX_MEGABYTES * 2 ** 20) {
      return fs.readFileSync(file);
    }
  } catch (error) {
    const causes: Record<string, string> = { ENOENT: 'does not exist', EISDIR: 'is a folder' };
    throw new InputError(
      `${source} ${causes[errorCode(error) ?? ''] ?? `cannot be read (${messageOf(error)})`}. ` +
        'Check the path.',
    );
  }
  throw new InputError(
    `${source} is larger than the limit of ${MAX_MEGABYTES} MB. Check that it is the right file.`,
  );
}

/**
 * Accepts byte-order marks, UTF-16, comments and trailing commas. `source` names the file in
 * errors.
 */
export function readJsonFile(file: string, source: string): unknown {
  const { text, encoding } = decode(readBytes(file, source));
  if (text.includes('\0')) {
    throw new InputError(
      `${source} is binary, or UTF-16 without a byte-order mark. Save it as UTF-8.`,
    );
  }
  // Text in an unknown code page is harmless in a comment, but in a value it would be guessed at.
  if (encoding.startsWith('latin1') && /[\x80-\xff]/.test(stripComments(text))) {
    throw new InputError(
      `${source} is in a legacy code page, so its accented letters are ambiguous. ` +
        'Save it as UTF-8.',
    );
  }
  refuseDeepNesting(text, source);
  const errors: ParseError[] = [];
  const data: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors[0]) {
    const line = text.slice(0, errors[0].offset).split(/\r\n?|\n/).length;
    const problem = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    const hint = problem.includes('escape') ? 'Write paths with / or \\\\.' : 'Correct that line.';
    throw new InputError(`${source} is not valid JSON: ${problem} on line ${line}. ${hint}`);
  }
  return data;
}

function refuseDeepNesting(text: string, source: string): void {
  let depth = 0;
  const enter = (): void => {
    if (++depth > MAX_NESTING) {
      throw new InputError(
        `${source} is nested deeper than the limit of ${MAX_NESTING} levels. ` +
          'Check that it is the right file.',
      );
    }
  };
  const leave = (): void => {
    depth--;
  };
  visit(
    text,
    { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave },
    { allowTrailingComma: true },
  );
}

export const toJson = (data: unknown): string => `${JSON.stringify(data, null, 2)}\n`;
