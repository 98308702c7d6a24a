// Reads the style of a file, so that new text can look like the code around it.
import type * as t from '@babel/types';
import type { ImportRules } from '../../model/usage.ts';
import { tally } from '../../util/collections.ts';
import { indentUnitOf } from '../../util/indentation.ts';

export interface Style {
  eol: string;
  indent: string;
  quote: 'single' | 'double';
  semicolon: ';' | '';
  /** The space inside the braces of an import. */
  padding: ' ' | '';
  /** The length beyond which a new line is wrapped. */
  width: number;
  /** Whether a long import gets a line for each name. */
  wrapsImports: boolean;
  /** What follows the last name of a wrapped list. */
  trailingComma: ',' | '';
}

/**
 * A formatter's width overrides the file's. The project's other habits serve where a file shows
 * none of its own.
 */
export type ProjectStyle = Pick<ImportRules, 'width' | 'indent' | 'noTrailingComma'>;

/** Without a formatter, a file's width is the first of these that its longest line fits in. */
const USUAL_WIDTHS = [100, 120, 140, 160];

/** A file with a longer line than this is taken not to care about long imports. */
const MAX_WRAPPED_WIDTH = 120;

const commonest = <T>(items: T[], otherwise: T): T => tally(items)[0]?.[0] ?? otherwise;

const withoutComments = (text: string): string => text.replace(/\/\*[^]*?\*\/|\/\/.*/g, '');

/** `imports` are the texts of the imports and re-exports, which are the best evidence of style. */
function quoteOf(code: string, imports: string[]): Style['quote'] {
  const quotes = imports.length
    ? imports.map((statement) => /['"]/.exec(statement)?.[0] ?? "'")
    : (code.match(/['"]/g) ?? []);
  return commonest(quotes, "'") === '"' ? 'double' : 'single';
}

function usesSemicolons(code: string, imports: string[]): boolean {
  if (imports.length) {
    return commonest(
      imports.map((statement) => statement.endsWith(';')),
      false,
    );
  }
  const hasBareLineEnd = /[\w)\]]\s*$/m.test(code);
  return code.includes(';') || !hasBareLineEnd;
}

/** The file's own wrapped imports and exports decide, if it has any. */
function usesTrailingCommas(text: string, { body }: t.Program, project: ProjectStyle): boolean {
  const commas = body.flatMap((node) => {
    const last = 'specifiers' in node ? node.specifiers?.at(-1) : undefined;
    const rest = last ? withoutComments(text.slice(last.end ?? 0, node.end ?? 0)) : '';
    return /^[\s,]*[\r\n]\s*\}/.test(rest) ? [/^\s*,/.test(rest)] : [];
  });
  return commonest(commas, !project.noTrailingComma);
}

export function detectStyle(text: string, { program }: t.File, project: ProjectStyle): Style {
  const imports = program.body
    .filter((node) => 'source' in node && node.source)
    .map((node) => text.slice(node.start ?? 0, node.end ?? 0));
  const code = withoutComments(text);
  const longest = code.split(/\r\n?|\n/).reduce((most, line) => Math.max(most, line.length), 0);
  const hasWrappedImport = imports.some((statement) => /\{[ \t]*[\r\n]/.test(statement));
  return {
    eol: commonest(text.match(/\r\n?|\n/g) ?? [], '\n'),
    indent: indentUnitOf(code) ?? /^([ \t]+)\S/m.exec(code)?.[1] ?? project.indent ?? '  ',
    quote: quoteOf(code, imports),
    semicolon: usesSemicolons(code, imports) ? ';' : '',
    padding: imports.some((statement) => /\{\w/.test(statement)) ? '' : ' ',
    width:
      project.width ?? USUAL_WIDTHS.find((width) => width >= longest) ?? Math.max(...USUAL_WIDTHS),
    wrapsImports: project.width !== undefined || longest <= MAX_WRAPPED_WIDTH || hasWrappedImport,
    trailingComma: usesTrailingCommas(text, program, project) ? ',' : '',
  };
}
